"""Commands that correct clusters."""

import sys
from itertools import zip_longest
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from okbgraph import InputError, KnowledgeBase
from okbgraph.cli.common import Json, Name, Relation, Source
from okbgraph.cli.output import say, say_aligned, say_json, say_table
from okbgraph.core.report import Report, counted
from okbgraph.core.results import Doubt

_ANSWERS = ("y", "n", "s", "q")


def merge(
    kb: KnowledgeBase,
    a: Name,
    b: Name,
    relation: Relation = False,
    inverse: Annotated[bool, Option("--inverse", help="With --relation: B is A read backwards.")] = False,
    source: Source = None,
) -> None:
    """Decide that A and B mean the same. Prints the decision's id.

    \b
    Examples:
      okbgraph merge Bombay Mumbai
      okbgraph merge Curie "Pierre Curie" --source notes/magnetism
      okbgraph merge --relation --inverse "owns" "belongs to"
    """
    say(kb.merge(a, b, relation=relation, inverse=inverse, source=source))


def split(kb: KnowledgeBase, a: Name, b: Name, relation: Relation = False, source: Source = None) -> None:
    """Decide that A and B mean different things. Prints the decision's id.

    \b
    Examples:
      okbgraph split "Paris" "Paris Hilton"
      okbgraph split Mercury Mercury --source textbook/elements
    """
    say(kb.split(a, b, relation=relation, source=source))


def review(
    kb: KnowledgeBase,
    limit: Annotated[int, Option(metavar="N", min=1, help="How many pairs to ask about.")] = 20,
    json: Json = False,
    web: Annotated[bool, Option("--web", help="Serve the review page, and print its address.")] = False,
    no_open: Annotated[bool, Option("--no-open", help="With --web: open no browser.")] = False,
    port: Annotated[int | None, Option(metavar="N", help="With --web. Default: any that is free.")] = None,
    judge: Annotated[
        str | None, Option(metavar="URL", help="Let an OpenAI-compatible server answer. Key: OKBGRAPH_JUDGE_KEY.")
    ] = None,
    model: Annotated[str | None, Option(metavar="NAME", help="With --judge: the model to ask.")] = None,
) -> None:
    """Answer the doubtful pairs that matter most: here, on a page, or by an LLM. Answers are decisions.

    \b
    Examples:
      okbgraph review --web
      okbgraph review --json --limit 100
      okbgraph review --judge http://127.0.0.1:8080/v1 --model qwen3 --limit 50
    """
    if web and (judge is not None or json):
        raise InputError("--web goes with neither --judge nor --json.")
    if not web and (no_open or port is not None):
        raise InputError("--no-open and --port go with --web.")
    if (judge is None) != (model is None):
        raise InputError("--judge URL and --model NAME go together.")
    if web:
        kb.review_page(port=port or 0, open_browser=not no_open)
    elif judge is not None and model is not None:
        summary = kb.judge(judge, model, limit=limit)
        if json:
            say_json(summary)
    elif json:
        say_json(kb.review(limit))
    else:
        _walk_through(kb, limit)


def _walk_through(kb: KnowledgeBase, limit: int) -> None:
    skipped: list[set[str]] = []
    for number in range(1, limit + 1):
        # Asked for afresh, since each answer may settle others.
        doubt = next((d for d in kb.review(len(skipped) + 1) if {d.a.id, d.b.id} not in skipped), None)
        if doubt is None:
            say("No doubtful pair is left.")
            return
        now, facts = "together" if doubt.together else "apart", counted(doubt.facts, "fact")
        say(
            "",
            f"{number} of at most {limit}: score {doubt.score:.2f}, now {now}, {facts} at stake",
        )
        answer = _ask(doubt)
        if answer == "q":
            return
        try:
            if answer != "s":
                (kb.merge if answer == "y" else kb.split)(doubt.a.id, doubt.b.id)
                continue
        except InputError as error:
            Report().warn(str(error))
        skipped.append({doubt.a.id, doubt.b.id})


def _ask(doubt: Doubt) -> str:
    sides = (
        [f"{t.subject}; {t.relation}; {t.object}" + (f"  [{t.source}]" if t.source else "") for t in side.triples]
        for side in (doubt.a, doubt.b)
    )
    say_aligned([doubt.a.name, doubt.b.name], list(zip_longest(*sides)))
    asked = "The same, read backwards" if doubt.inverse else "The same"
    while True:
        print(f"{asked}? [y]es, [n]o, [s]kip, [q]uit: ", end="", file=sys.stderr, flush=True)
        if (answer := (sys.stdin.readline() or "q").strip().lower()[:1]) in _ANSWERS:
            return answer


def list_(kb: KnowledgeBase, json: Json = False) -> None:
    """List the decisions.

    \b
    Example:
      okbgraph decisions list
    """
    rows = list(kb.rows("decisions"))
    if json:
        say_json(rows)
    else:
        shown = ["id", "action", "a", "b", "relation", "inverse", "a_source", "b_source", "model", "reason"]
        say_table(shown, [[row[column] for column in shown] for row in rows])


def withdraw(
    kb: KnowledgeBase,
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help="From `list`.")] = None,
    judged: Annotated[bool, Option("--judged", help="All the answers of `review --judge`.")] = False,
) -> None:
    """Take decisions back, and resolve what they touched.

    \b
    Examples:
      okbgraph decisions withdraw d41c2e07b9a
      okbgraph decisions withdraw --judged
    """
    if not ids and not judged:
        raise InputError("Give the ids of the decisions to withdraw, or --judged.")
    kb.withdraw(*ids or (), judged=judged)


def import_(kb: KnowledgeBase, file: Annotated[Path, Argument(help="A table with action, a and b.")]) -> None:
    """Add the decisions in a file: all of them or, if any contradict, none.

    \b
    Example:
      okbgraph decisions import decisions.tsv
    """
    kb.import_decisions(file)
