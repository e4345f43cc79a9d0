"""Cuts the graph of candidates into partitions of bounded size, which can be resolved apart."""

from array import array

import numpy as np

from okbgraph.core.arrays import Ints, components, slices
from okbgraph.core.joins import blocks_of
from okbgraph.nouns.method import Edges

ENDS_PER_PARTITION = 20_000
"""Of triples."""
# Below this many partitions, cutting a store costs more than it gains.
_FEWEST_PARTITIONS = 8
# A group with fewer ends may still join a full one, up to twice the size, since all its evidence is there.
_SMALL_GROUP = 20


def is_cut(ends: int) -> bool:
    return ends > _FEWEST_PARTITIONS * ENDS_PER_PARTITION


def partitions(ends: Ints, candidates: Edges) -> Ints:
    """The partition of each node, given its ends of triples. The cut depends on nothing else.

    Common nouns chain into one group of candidates that may hold most of a store. Only such a group loses pairs.
    """
    group = components(len(ends), candidates.a, candidates.b)
    is_oversized = np.bincount(group, ends)[group] > 2 * ENDS_PER_PARTITION
    if is_oversized.any():
        in_oversized = is_oversized[candidates.a]
        kept = Edges.of(candidates.where(~in_oversized), _capped_forest(ends, candidates.where(in_oversized)))
        group = components(len(ends), kept.a, kept.b)
    return blocks_of(group, ENDS_PER_PARTITION, ends)


def _capped_forest(ends: Ints, candidates: Edges) -> Edges:
    """Kruskal's algorithm, the most promising pairs first, which leaves apart groups that would outgrow a partition."""
    parent, size = array("i", range(len(ends))), array("q", ends.tobytes())

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    order, joined = np.argsort(-candidates.score, kind="stable"), np.zeros(len(candidates.a), dtype=bool)
    for run in slices(len(order), 100_000):
        rows = order[run]
        for row, a, b in zip(rows.tolist(), candidates.a[rows].tolist(), candidates.b[rows].tolist(), strict=True):
            if (a := root(a)) != (b := root(b)):
                a, b = (a, b) if size[a] >= size[b] else (b, a)
                if size[a] + size[b] <= (2 if size[b] < _SMALL_GROUP else 1) * ENDS_PER_PARTITION:
                    parent[b], size[a], joined[row] = a, size[a] + size[b], True
    return candidates.where(joined)
