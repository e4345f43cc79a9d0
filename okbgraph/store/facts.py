"""Brings the stored facts in line with the triples. Doing it twice does no harm, so it needs no journal."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from okbgraph.core.clusters.facts import Fact, Predicates, ResolvedTriples, gather_facts
from okbgraph.core.corpus import column_of
from okbgraph.core.report import Report
from okbgraph.core.rules import Use
from okbgraph.store import journal, paging, schema
from okbgraph.store.background import read_ahead
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import ASKED_AT_ONCE, BATCH, Graph, Step, batches, steps
from okbgraph.store.ids import ENTITY_MARK
from okbgraph.store.relations import relations_by_id

Pair = tuple[str, str]
"""The ids of two entities, the lower first."""


class TripleBetween(NamedTuple):
    subject: str
    object: str
    use: Use
    relation_id: str
    source: str | None
    confidence: float | None


def entity_pairs(
    graph: Graph, triples: Iterable[str] = (), phrases: Iterable[str] = (), relations: Iterable[str] = ()
) -> set[Pair]:
    """The pairs that these triples, and all the triples of these phrases and relations, are between at present."""

    def read(ids: tuple[list[str], ...]) -> list[list[str]]:
        return graph.collected("read/entity_pairs", triples=ids[0], phrases=ids[1], relations=ids[2])

    # An empty list has another type than one of texts, and would get a plan of its own.
    asked = zip_longest(*(batches(ids, ASKED_AT_ONCE) for ids in (triples, phrases, relations)), fillvalue=[""])
    return {(x, y) for found in read_ahead(asked, read) for x, y in found}


def triples_between(graph: Graph, pairs: Iterable[Pair]) -> list[TripleBetween]:
    rows = graph.collected_for("read/triples_between", "pairs", pairs)
    return [TripleBetween(row[0], row[1], Use(*row[2:6]), *row[6:]) for row in rows]


def write_all_facts(graph: Graph, triples: ResolvedTriples, report: Report) -> None:
    stored = paging.all_rows(graph, "read/facts", ENTITY_MARK)
    with report.step("writing facts", len(triples.subject)) as advance:

        def counted(facts: Iterator[Fact]) -> Iterator[Fact]:
            for batch in batches(facts):
                yield from batch
                advance(sum(fact.triples for fact in batch))

        journal.write_through(graph, _differences(stored, counted(gather_facts(triples))))
        graph.define("schema/fact_indexes")
        schema.await_indexes(graph)


def recount_facts(graph: Graph, pairs: Iterable[Pair]) -> None:
    for batch in batches(sorted(pairs)):
        triples = triples_between(graph, batch)
        put_facts(graph, batch, triples, _stored_predicates(graph, triples))


def put_facts(graph: Graph, pairs: Iterable[Pair], triples: list[TripleBetween], predicates: Predicates) -> None:
    """Given all the triples between these pairs, and the predicate of each."""
    entity_ids, ends = column_of(end for triple in triples for end in triple[:2])
    source = column_of(triple.source for triple in triples)
    confidence = np.array([triple.confidence for triple in triples], dtype=float)
    wanted = gather_facts(ResolvedTriples(entity_ids, ends[::2], ends[1::2], predicates, source, confidence))
    journal.write_through(graph, _differences(graph.collected_for("read/facts_between", "pairs", pairs), wanted))


def _stored_predicates(graph: Graph, triples: list[TripleBetween]) -> Predicates:
    relation_ids, relation = column_of(triple.relation_id for triple in triples)
    relations = relations_by_id(graph, relation_ids)
    predicate_ids, number = column_of(stored.predicate for stored in relations)
    named = read_clusters(graph, predicate_ids)
    backwards = np.array([stored.inverse for stored in relations], dtype=bool)
    return Predicates(predicate_ids, [named[id_].name for id_ in predicate_ids], number, backwards).take(relation)


def _differences(stored: Iterable[Sequence[object]], wanted: Iterable[Fact]) -> Iterator[Step]:
    # A hash stands for each stored fact, since a large store's facts would not fit beside the wanted ones.
    remaining = {row[0]: hash(tuple(row)) for row in stored}
    for batch in batches(wanted, BATCH):
        had = [remaining.pop(fact.id, None) for fact in batch]
        yield from steps("write/add_facts", (tuple(fact) for fact, old in zip(batch, had, strict=True) if old is None))
        changed = (tuple(fact) for fact, old in zip(batch, had, strict=True) if old not in (None, hash(fact)))
        yield from steps("write/update_facts", changed)
    yield from steps("write/drop_facts", remaining)
