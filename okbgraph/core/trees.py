"""Boosted trees over named features: plain data in a file, evaluated on whole arrays."""

import json
from collections.abc import Callable, Mapping, Sequence
from importlib.resources.abc import Traversable
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Floats, slices
from okbgraph.core.errors import StoreError

Pairs = TypeVar("Pairs")
Feature = Callable[[Pairs], NDArray[Any]]
"""One number for each pair, never NaN. The function's name is the feature's."""
Table = NDArray[np.float32]
Nodes = NDArray[np.int32]

_ROWS_AT_ONCE = 256


def names_of(features: Sequence[Feature[Any]]) -> list[str]:
    return [feature.__name__ for feature in features]


def feature_table(features: Sequence[Feature[Pairs]], pairs: Pairs) -> Table:
    """A row for each pair, rounded so that the order in which a sum was taken cannot tip a comparison."""
    return np.stack([np.asarray(feature(pairs), dtype=np.float32) for feature in features], axis=1).round(4)


class BoostedTrees(NamedTuple):
    """The nodes of all trees in one list. A row goes to `left`, or above the `cut` to `left + 1`; a leaf to itself."""

    features: list[str]
    base: float
    depth: int
    roots: Nodes
    feature: Nodes
    cut: Table
    left: Nodes
    value: Floats
    """Of every node: the mean log-odds that its leaves add."""

    @staticmethod
    def of(data: Mapping[str, Any]) -> "BoostedTrees":
        roots, feature, left = (np.array(data[name], dtype=np.int32) for name in ("roots", "feature", "left"))
        cut = np.array([np.inf if cut is None else cut for cut in data["cut"]], dtype=np.float32)
        value = np.array(data["value"], dtype=np.float64)
        return BoostedTrees(data["features"], data["base"], data["depth"], roots, feature, cut, left, value)

    @staticmethod
    def read(file: Traversable, features: Sequence[Feature[Any]]) -> "BoostedTrees":
        trees = BoostedTrees.of(json.loads(file.read_text(encoding="utf-8")))
        if trees.features != names_of(features):
            raise StoreError(
                f"The model {file.name} was trained on other features than this okbgraph computes. "
                "Install okbgraph again or, in a checkout, run `python -m training DATA`."
            )
        return trees

    def log_odds(self, table: Table) -> Floats:
        totals = np.empty(len(table))
        for part in slices(len(table), _ROWS_AT_ONCE):
            totals[part] = self.value.take(self._paths(table[part])[-1]).sum(axis=1)
        return self.base + totals

    @property
    def prior(self) -> float:
        """The log-odds before any feature is looked at."""
        return self.base + float(self.value[self.roots].sum())

    def contributions(self, row: Table) -> dict[str, float]:
        """What each feature adds to the prior, along the paths that one row takes."""
        added = np.zeros(len(self.features))
        for parent, child in pairwise(self._paths(row[None])):
            np.add.at(added, self.feature[parent[0]], self.value[child[0]] - self.value[parent[0]])
        return dict(zip(self.features, added.tolist(), strict=True))

    def _paths(self, table: Table) -> list[Nodes]:
        """At each depth, the node that each row has reached in each tree."""
        row_start = np.arange(len(table), dtype=np.int32)[:, None] * np.int32(table.shape[1])
        path = [np.tile(self.roots, (len(table), 1))]
        for _ in range(self.depth):
            at = path[-1]
            path.append(self.left.take(at) + (table.take(self.feature.take(at) + row_start) > self.cut.take(at)))
        return path
