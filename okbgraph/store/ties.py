"""The RESOLVED_TO edges from another tool's nodes to their entities. Every step may be repeated."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from okbgraph.core.foreign_graph import Tie
from okbgraph.store import journal, paging
from okbgraph.store.graph import Graph, batches, steps
from okbgraph.store.ids import ENTITY_MARK
from okbgraph.store.node_keys import KeyUse, key_uses
from okbgraph.store.state import document, put_document

_DOCUMENT = "write_back"


class TiedNode(NamedTuple):
    element_id: str
    key: str
    type: str | None
    ties: list[Tie]
    """Those that it has now."""


def is_on(graph: Graph) -> bool:
    return bool(document(graph, _DOCUMENT, False))


def turn_on(graph: Graph) -> None:
    graph.apply(put_document(_DOCUMENT, True))


def tie(graph: Graph, nodes: Sequence[TiedNode]) -> int:
    """Give each node the one edge that is true, and count those that have an entity."""
    uses = defaultdict(list)
    for use in key_uses(graph, (node.key for node in nodes)):
        uses[use.key].append(use)
    entities = [_entity(uses[node.key], node.type) for node in nodes]
    rows = (
        (*node[:3], entity)
        for node, entity in zip(nodes, entities, strict=True)
        if node.ties != ([Tie(node.key, node.type, entity)] if entity else [])
    )
    journal.write_through(graph, steps("ties/set", rows))
    return len(entities) - entities.count(None)


def follow_entities(graph: Graph, entities: Iterable[str] | None) -> None:
    """Mend the edges to these entities, or to all, after a resolve."""
    if not is_on(graph):
        return
    if entities is None:
        rows = paging.all_rows(graph, "ties/by_prefix", ENTITY_MARK)
    else:
        rows = graph.collected_for("ties/of_entities", "ids", entities)
    retired = graph.collected("ties/of_retired")
    for batch in batches(chain(rows, retired)):
        tie(graph, [TiedNode(node, key, type_, [Tie(key, type_, entity)]) for node, key, type_, entity in batch])
    if retired:
        paging.write_until_done(graph, "ties/drop_retired")


def remove_all(graph: Graph) -> int:
    count = paging.write_until_done(graph, "ties/drop")
    paging.write_until_done(graph, "ties/drop_retired")
    graph.apply(put_document(_DOCUMENT, False))
    return count


def _entity(uses: list[KeyUse], type_: str | None) -> str | None:
    """A key that is merely a name may have several meanings: the type picks one, or else the most triples do."""
    triples: Counter[str] = Counter()
    for use in [use for use in uses if use.type == type_] or uses:
        if use.entity:
            triples[use.entity] += use.triples
    return max(sorted(triples), key=triples.__getitem__, default=None)
