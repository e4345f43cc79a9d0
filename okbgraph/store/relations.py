"""Reads the stored relations: all of them, or those near some phrases."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.rules import Use
from okbgraph.store.graph import Graph, Step
from okbgraph.store.ids import spelling_key
from okbgraph.store.state import document, put_document

Doubt = tuple[str, str, bool, float]
"""Two relation phrases, whether one reads the other backwards, and the probability that they are one predicate."""
MOST_DOUBTS = 500
_DOUBTS = "relation_doubts"


class StoredRelation(NamedTuple):
    id: str
    name: str
    signature: str | None
    form: str | None
    uses: str | None
    """JSON rows of a use without its phrase, and its triples, as last resolved: so an ingest need not count them."""
    predicate: str | None
    inverse: bool | None

    def counted_uses(self) -> list[tuple[Use, int]]:
        return [(Use(self.name, *types), count) for *types, count in json.loads(self.uses or "[]")]


def relations_by_id(graph: Graph, ids: Iterable[str]) -> list[StoredRelation]:
    return [StoredRelation(*row) for row in graph.collected_for("read/relations", "ids", sorted(ids))]


def all_relations(graph: Graph) -> list[StoredRelation]:
    return relations_by_id(graph, graph.collected("read/relation_ids"))


def relations_near(
    graph: Graph,
    phrases: Iterable[str],
    decisions: Sequence[Decision],
    form_key: Callable[[str], str],
    more_forms: Iterable[str] = (),
) -> list[StoredRelation]:
    """The relations of these phrases and forms, and all that share a form, a predicate or a decision with one."""
    found: dict[str, StoredRelation] = {}
    asked: set[str] = set()
    fresh, more_forms = set(phrases), set(more_forms)
    while fresh:
        asked |= fresh
        forms, prefixes = sorted({*map(form_key, fresh), *more_forms}), sorted(map(spelling_key, fresh))
        more_forms = set()
        ids = set(graph.collected("read/relation_ids_near", forms=forms, prefixes=prefixes)) - found.keys()
        read = relations_by_id(graph, ids)
        found.update((relation.id, relation) for relation in read)
        pairs = ({decision.a.name, decision.b.name} for decision in decisions)
        fresh = {relation.name for relation in read}.union(*(pair for pair in pairs if pair & asked)) - asked
    return sorted(found.values())


def read_relation_doubts(graph: Graph) -> list[Doubt]:
    return [(a, b, inverse, score) for a, b, inverse, score in document(graph, _DOUBTS, [])]


def put_relation_doubts(doubts: Sequence[Doubt]) -> Step:
    return put_document(_DOUBTS, doubts[:MOST_DOUBTS])
