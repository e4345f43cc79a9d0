"""Relational steps on integer arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Floats, Ints


def ragged(sizes: Ints) -> tuple[Ints, Ints]:
    """Every (i, j) with j < sizes[i]."""
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(len(owner)) - (np.cumsum(sizes) - sizes)[owner]


def join(left: Ints, right: Ints) -> tuple[Ints, Ints]:
    """Every pair of positions (i, j) with left[i] == right[j], in the order of i and then j."""
    order = np.argsort(right, kind="stable")
    ordered = right[order]
    starts = np.searchsorted(ordered, left, side="left")
    i, rank = ragged(np.searchsorted(ordered, left, side="right") - starts)
    return i, order[starts[i] + rank]


def pairs_within(group: Ints) -> tuple[Ints, Ints]:
    """Every pair of positions i < j in one group."""
    i, j = join(group, group)
    return i[i < j], j[i < j]


def find(sorted_keys: NDArray[Any], wanted: NDArray[Any]) -> Ints:
    """The position of each wanted key, or -1."""
    if not len(sorted_keys):
        return np.full(len(wanted), -1, dtype=np.int64)
    at = np.searchsorted(sorted_keys, wanted).clip(max=len(sorted_keys) - 1)
    return np.where(sorted_keys[at] == wanted, at, -1)


def highest(group: Ints, values: Floats, size: int) -> Floats:
    """The highest of the non-negative values of each group; 0 for an empty one."""
    result = np.zeros(size)
    np.maximum.at(result, group, values)
    return result


def rank_in_group(group: Ints, merit: Floats) -> Ints:
    """0 for the best item of each group, 1 for the next, and so on. A tie goes to the earlier item."""
    order = np.lexsort((-merit, group))
    ranks = np.empty(len(order), dtype=np.int64)
    ranks[order] = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    return ranks


def blocks_of(component: Ints, size: int, weight: Ints | None = None) -> Ints:
    """A block number for each item, such that a block holds whole components and about `size` items, or that weight."""
    counts = np.bincount(component, weight).astype(np.int64)
    return np.unique(((np.cumsum(counts) - 1) // size)[component], return_inverse=True)[1]


def members_of(group: Ints, size: int) -> list[Ints]:
    """The positions of the items of each of `size` groups."""
    return np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group, minlength=size)))[:size]
