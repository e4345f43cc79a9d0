"""Boosted trees as plain data, evaluated on whole arrays."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Floats, Ints, slices

Table = NDArray[np.float32]

_ROWS_PER_STEP = 256


def table_of(features: Mapping[str, NDArray[Any]], names: list[str]) -> Table:
    # Rounded, so that the order in which a sum was taken cannot tip a comparison.
    return np.stack([np.asarray(features[name], dtype=np.float32) for name in names], axis=1).round(4)


class Forest(NamedTuple):
    """Complete binary trees, one per row. Node n has the children 2n + 1 and, above its cut, 2n + 2."""

    features: list[str]
    base: float
    split: Ints
    cut: Table
    value: Floats
    """Of every node: the mean log-odds that its leaves add."""

    @staticmethod
    def of(data: Mapping[str, Any]) -> "Forest":
        split, cut, value = ([tree[part] for tree in data["trees"]] for part in ("split", "cut", "value"))
        return Forest(data["features"], data["base"], np.array(split), np.array(cut, dtype=np.float32), np.array(value))

    def log_odds(self, table: Table) -> Floats:
        trees = np.arange(len(self.split))
        totals = np.empty(len(table))
        for part in slices(len(table), _ROWS_PER_STEP):
            totals[part] = self.value.take(self._paths(table[part])[-1] + trees * self.value.shape[1]).sum(axis=1)
        return self.base + totals

    def terms(self, row: Table) -> dict[str, float]:
        """What each feature adds to the log-odds of one row, along the paths that the row takes."""
        trees, path = np.arange(len(self.split)), self._paths(row[None])
        added = np.zeros(len(self.features))
        for parent, child in pairwise(path):
            np.add.at(added, self.split[trees, parent[0]], self.value[trees, child[0]] - self.value[trees, parent[0]])
        return {
            "prior": self.base + float(self.value[:, 0].sum()),
            **dict(zip(self.features, added.tolist(), strict=True)),
        }

    def _paths(self, table: Table) -> list[Ints]:
        """At each depth, the node that each row has reached in each tree."""
        trees, inner = self.split.shape
        tree_start, row_start = np.arange(trees) * inner, np.arange(len(table))[:, None] * table.shape[1]
        path = [np.zeros((len(table), trees), dtype=np.int64)]
        for _ in range(inner.bit_length()):
            at = path[-1] + tree_start
            path.append(2 * path[-1] + 1 + (table.take(self.split.take(at) + row_start) > self.cut.take(at)))
        return path
