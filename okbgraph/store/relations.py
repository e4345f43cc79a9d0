"""Reads the stored relations: all of them, or those near some phrases."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.triple import digest
from okbgraph.relations.forms import normal_form
from okbgraph.relations.method import Use
from okbgraph.store.graph import Graph
from okbgraph.store.ids import spelling_key


class StoredRelation(NamedTuple):
    id: str
    name: str
    signature: str | None
    form: str | None
    uses: str | None
    """JSON rows of subject type, object type and triples, as last resolved: so an ingest need not count them."""
    predicate: str | None
    inverse: bool | None

    def counted_uses(self) -> list[tuple[Use, int]]:
        return [(Use(self.name, *types), count) for *types, count in json.loads(self.uses or "[]")]


def form_key(phrase: str) -> str:
    return digest(normal_form(phrase).key)


def relations_by_id(graph: Graph, ids: Iterable[str]) -> list[StoredRelation]:
    return [StoredRelation(*row) for row in graph.collected_for("read/relations", "ids", sorted(ids))]


def all_relations(graph: Graph) -> list[StoredRelation]:
    return relations_by_id(graph, graph.collected("read/relation_ids"))


def relations_near(graph: Graph, phrases: Iterable[str], decisions: Sequence[Decision]) -> list[StoredRelation]:
    """The relations of these phrases, and all that share a normal form, a predicate or a decision with one."""
    found: dict[str, StoredRelation] = {}
    asked: set[str] = set()
    fresh = set(phrases)
    while fresh:
        asked |= fresh
        forms, prefixes = sorted(set(map(form_key, fresh))), sorted(map(spelling_key, fresh))
        ids = set(graph.collected("read/relation_ids_near", forms=forms, prefixes=prefixes)) - found.keys()
        read = relations_by_id(graph, ids)
        found.update((relation.id, relation) for relation in read)
        pairs = ({decision.a.name, decision.b.name} for decision in decisions)
        fresh = {relation.name for relation in read}.union(*(pair for pair in pairs if pair & asked)) - asked
    return sorted(found.values())
