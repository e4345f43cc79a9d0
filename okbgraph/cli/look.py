"""Commands that look at a store."""

import json as json_text
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from okbgraph import InputError, KnowledgeBase
from okbgraph.cli.common import Json, Name, Relation, Source
from okbgraph.cli.output import say, say_fields, say_json, say_table, table_saver
from okbgraph.core.report import counted
from okbgraph.core.results import Edge, Meaning


def export(
    kb: KnowledgeBase,
    table: Annotated[str, Argument(help="triples, entities, predicates, facts, mapping, rules, beliefs or decisions.")],
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="Default: standard output.")] = None,
    format: Annotated[str | None, Option(metavar="F", help="tsv, csv, jsonl, parquet, graphml, ttl or nt.")] = None,
    min_support: Annotated[int, Option(metavar="N", help="The least support of a rule.")] = 2,
) -> None:
    """Write a table: tab-separated, unless the file's ending says otherwise.

    \b
    Examples:
      okbgraph export entities
      okbgraph export triples -o triples.parquet
      okbgraph export facts -o graph.ttl
    """
    kb.export(table, None if str(output) == "-" else output, format=format, min_support=min_support)


def query(
    kb: KnowledgeBase,
    cypher: Annotated[str, Argument(help="The query.")],
    param: Annotated[list[str] | None, Option(metavar="NAME=TEXT", help="A parameter; NAME:=JSON for others.")] = None,
    write: Annotated[bool, Option("--write", help="Let the query change the database.")] = False,
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="A table, by its ending.")] = None,
    json: Json = False,
) -> None:
    """Run a Cypher query.

    \b
    Examples:
      okbgraph query "MATCH (s)-[f:FACT]->(o) RETURN s.name, f.predicate, o.name LIMIT 10"
      okbgraph query 'MATCH (e:Entity) WHERE $name IN e.aliases RETURN e.name' --param name=ESA
      okbgraph query "MATCH (e:Entity) RETURN e.name, e.aliases" -o entities.csv
    """
    target = None if str(output) == "-" else output
    if target and json:
        raise InputError("--json prints to standard output. For JSON in a file, give -o a name that ends in .jsonl.")
    # Before the query runs, since it may write.
    save = target and table_saver(target)
    rows = kb.query(cypher, dict(map(_parameter, param or ())), write=write)
    if save:
        save(rows.columns, [list(row.values()) for row in rows])
    elif json:
        say_json(rows)
    elif rows.columns:
        say_table(rows.columns, [list(row.values()) for row in rows])


def _parameter(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    with suppress(ValueError):
        if equals:
            return (name[:-1], json_text.loads(value)) if name.endswith(":") else (name, value)
    raise InputError(f"--param takes NAME=TEXT or NAME:=JSON, not {text!r}.")


def show(
    kb: KnowledgeBase,
    name: Annotated[str, Argument(help="Any alias, in any case, or a present or former id.")],
    facts: Annotated[int, Option(metavar="N", min=0, help="How many facts to list.")] = 10,
    json: Json = False,
) -> None:
    """Show what a name stands for: each meaning with its aliases and facts.

    \b
    Examples:
      okbgraph show "madame curie"
      okbgraph show "was born in" --facts 50
    """
    meanings = kb.show(name, facts=facts)
    if json:
        say_json(meanings)
        return
    if len(meanings) > 1:
        say(f"{name!r} has {len(meanings)} meanings.", "")
    for at, meaning in enumerate(meanings):
        say(*([""] if at else []), *_meaning_lines(meaning))


def _meaning_lines(meaning: Meaning) -> list[str]:
    lines = [f"{meaning.name}  ({meaning.kind} {meaning.id}, {counted(meaning.triples, 'triple')})"]
    lists = {"also": meaning.aliases[1:], "former ids": meaning.former_ids, "sources": meaning.sources}
    lines += [f"  {title}: {' | '.join(items)}" for title, items in lists.items() if items]
    for fact in meaning.facts:
        notes = [f"{fact.triples:,} triples"] if fact.triples > 1 else []
        notes += [f"belief {fact.belief:.2f}"] if fact.belief is not None else []
        notes += [f"lowered by {fact.lowered_by}"] if fact.lowered_by else []
        lines.append(f"  ({fact.subject}; {fact.predicate}; {fact.object})  {', '.join(notes)}".rstrip())
    return lines


def explain(
    kb: KnowledgeBase, a: Name, b: Name, relation: Relation = False, source: Source = None, json: Json = False
) -> None:
    """Say why two phrases are together or apart.

    \b
    Examples:
      okbgraph explain "Madame Curie" "Marie Curie"
      okbgraph explain --relation "was born in" "died in"
    """
    found = kb.explain(a, b, relation=relation, source=source)
    if json:
        say_json(found)
        return
    say(f"{found.a!r} and {found.b!r} are {'together' if found.together else 'apart'}. {found.reason}")
    for edge in found.edges:
        say(*_edge_lines(edge))
    for title, items in (("Said of both:", found.shared_facts), ("Decisions:", found.decisions)):
        say(*([title] if items else []), *(f"  {item}" for item in items))


def _edge_lines(edge: Edge) -> list[str]:
    score = "" if edge.score is None else f"score {edge.score:.2f}, "
    terms = (f"    {term}: {value:.3g}" for term, value in edge.evidence.items())
    return [f"  {edge.a} ~ {edge.b}  ({score}method {edge.method})", *terms]


def status(kb: KnowledgeBase, json: Json = False) -> None:
    """Show the store's counts, settings and loads.

    \b
    Example:
      okbgraph status --json
    """
    found = kb.status()
    if json:
        say_json(found)
    elif found.format_version is None:
        say(f"Nothing has been written to {found.store}. `okbgraph ingest FILE` starts a store.")
    else:
        say_fields({name.replace("_", " "): value for name, value in asdict(found).items() if name != "loads"})
        for load in found.loads:
            state = "" if load.finished else ", unfinished"
            say(f"load {load.number}: {counted(load.triples, 'triple')} from {load.inputs} at {load.started}{state}")
