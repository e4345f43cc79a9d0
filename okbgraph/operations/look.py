"""`status` and `show`."""

from collections import defaultdict

from okbgraph.core.errors import InputError
from okbgraph.core.results import Meaning, NamedFact, Status
from okbgraph.operations.session import Session
from okbgraph.store import backlog, journal, lookup, schema
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph
from okbgraph.store.settings import read_decisions, read_loads, read_settings

_MEANINGS_SHOWN = 50
_SOURCES_SHOWN = 5


def status(session: Session) -> Status:
    if not session.location.exists:
        return Status(str(session.location))
    graph = session.connect()
    settings, progress = read_settings(graph), backlog.read_progress(graph)
    counts = graph.read("look/status")[0][0]
    left = backlog.change_numbers(graph) or backlog.read_unsettled(graph) or journal.is_unfinished(graph)
    return Status(
        str(session.location),
        schema.format_version(graph),
        **counts,
        pending=bool(left or (progress.full_due and counts["triples"])),
        method=settings.method,
        threshold=progress.threshold if settings.threshold is None else settings.threshold,
        model="trained" if settings.method in settings.models else "built-in",
        embeddings=settings.embeddings if progress.full_due else progress.embedded,
        use_links=settings.use_links,
        decisions=len(read_decisions(graph)),
        loads=read_loads(graph),
        lexicon=settings.lexicon,
        vocabulary=str(settings.vocabulary) if settings.vocabulary else None,
    )


def show(session: Session, text: str, facts: int) -> list[Meaning]:
    graph = session.reading()
    phrases, relations = lookup.phrases_named(graph, text, True), lookup.relations_named(graph, text, True)
    if not phrases and not relations:
        raise lookup.not_found(graph, text, "entity or predicate")
    named = defaultdict(list)
    for phrase in sorted(phrases, key=lambda phrase: -phrase.triples):
        if phrase.entity:
            named[phrase.entity].append(phrase.id)
    predicates = sorted({relation.predicate for relation in relations if relation.predicate})
    if not named and not predicates:
        raise InputError(f"{text!r} is loaded but not resolved yet: run `okbgraph resolve`.")
    if len(named) > _MEANINGS_SHOWN:
        session.report.note(f"{text!r} has {len(named):,} meanings. These {_MEANINGS_SHOWN} have the most triples.")
    meanings = [_entity(graph, id_, named[id_], facts) for id_ in list(named)[:_MEANINGS_SHOWN]]
    return sorted(meanings, key=lambda meaning: -meaning.triples) + [_predicate(graph, p, facts) for p in predicates]


def _entity(graph: Graph, id_: str, phrase_ids: list[str], facts: int) -> Meaning:
    members = graph.collected("read/members", ids=[id_])
    triples = graph.read("look/triples_of_phrases", ids=members, most=0)[0][0]
    sources = graph.read("look/triples_of_phrases", ids=phrase_ids, most=_SOURCES_SHOWN)[0][1]
    return _meaning(graph, "entity", id_, triples, sources, facts)


def _predicate(graph: Graph, id_: str, facts: int) -> Meaning:
    triples = sum(count for relation in lookup.relations_named(graph, id_) for _, count in relation.counted_uses())
    return _meaning(graph, "predicate", id_, triples, [], facts)


def _meaning(graph: Graph, kind: str, id_: str, triples: int, sources: list[str], most: int) -> Meaning:
    _, name, aliases, former = read_clusters(graph, [id_])[id_]
    facts = [NamedFact(*row) for row in graph.collected(f"look/facts_of_{kind}", id=id_, most=most)]
    return Meaning(kind, id_, name, aliases, [entry.id for entry in former], triples, sources, facts)
