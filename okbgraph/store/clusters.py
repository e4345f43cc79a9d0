"""What writing entities and writing predicates have in common."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from okbgraph.core.clusters.identity import FormerId, Lineage, StoredCluster
from okbgraph.store.graph import BATCH, Graph, Step, steps

# Retiring a node deletes its edges too.
_RETIRED_AT_ONCE = BATCH // 10

Edge = tuple[Any, ...]
"""Two ids, then the edge's properties."""


def read_clusters(graph: Graph, ids: Iterable[str]) -> dict[str, StoredCluster]:
    return {
        id_: StoredCluster(id_, name, aliases, sorted(FormerId(*entry) for entry in former))
        for id_, name, aliases, former in graph.collected_for("read/clusters", "ids", ids)
    }


def edge_steps(kind: str, stored: Iterable[Sequence[Any]], wanted: Iterable[Edge]) -> Iterator[Step]:
    """The steps that turn the stored `same_as` or `equiv_rel` edges into the wanted ones."""
    old, new = set(map(tuple, stored)), set(wanted)
    yield from steps(f"write/drop_{kind}", sorted(edge[:2] for edge in old - new))
    yield from steps(f"write/add_{kind}", sorted(new - old, key=lambda edge: edge[:2]))


def update_clusters(clusters: Iterable[StoredCluster]) -> Iterator[Step]:
    return steps("write/update_clusters", ((*cluster[:3], list(map(tuple, cluster.former))) for cluster in clusters))


def retire_nodes(label: str, rows: Iterable[tuple[str, str | None]]) -> Iterator[Step]:
    """Each row is the id of a node that is no more, and its successor's."""
    return steps("write/delete_retired", ((*row, label) for row in rows), _RETIRED_AT_ONCE)


def retire_clusters(
    label: str, lineage: Lineage, stored: dict[int, StoredCluster], new_ids: Sequence[str]
) -> Iterator[Step]:
    is_retired = lineage.retired
    retired = [(cluster, int(lineage.heir[old])) for old, cluster in stored.items() if is_retired[old]]
    yield from retire_nodes(label, ((cluster.id, new_ids[heir] if heir >= 0 else None) for cluster, heir in retired))
    yield from steps("write/drop_former_ids", (e.id for cluster, heir in retired if heir < 0 for e in cluster.former))


def rounded(score: float | None) -> float | None:
    """Four digits, so that an edge is not written again for a change that no one could see."""
    return None if score is None else round(float(score), 4)
