"""Array types and the few grouping steps that every stage needs."""

from collections.abc import Iterable, Iterator
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


def number_rows(*columns: Ints) -> tuple[Ints, Ints]:
    """Number the distinct rows in sorted order. Returns each row's number, and the first row of each number."""
    order = np.lexsort(columns[::-1])
    starts = np.zeros(len(order), dtype=bool)
    starts[:1] = True
    for column in columns:
        ordered = column[order]
        starts[1:] |= ordered[1:] != ordered[:-1]
    numbers = np.empty(len(order), dtype=np.int64)
    numbers[order] = np.cumsum(starts) - 1
    return numbers, order[starts]


def narrowed(values: Ints) -> Ints:
    """In 32 bits if they fit, for numbers that are only held, compared and used as positions."""
    return cast(Ints, values.astype(np.int32)) if values.max(initial=0) < 2**31 else values


def distinct(values: Ints) -> Ints:
    """Sorted. Plain `np.unique` hashes first, which is many times slower on millions of distinct integers."""
    ordered = np.sort(values)
    return ordered[np.flatnonzero(np.diff(ordered, prepend=ordered[:1] - 1))]


def best_of_group(group: Ints, *merits: Ints | Floats) -> Ints:
    """The index of the best item of each group, in group order: highest merits first, then lowest index."""
    order = np.lexsort((*(-merit for merit in reversed(merits)), group))
    return order[np.flatnonzero(np.diff(group[order], prepend=-1))]


def sum_by(group: Ints, values: Floats, size: int) -> Floats:
    """The sum of each of `size` groups."""
    return np.bincount(group, values, size).astype(np.float64, copy=False)


def components(size: int, a: Ints, b: Ints) -> Ints:
    """The connected component of each of `size` nodes, given the edges a[i] - b[i]."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(a), dtype=bool), (a, b)), shape=(size, size))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def stacked(tables: Iterable[Iterable[Any]]) -> list[Any]:
    """Tables with the same columns, one below the other."""
    return [np.concatenate(column) for column in zip(*tables, strict=True)]


def slices(size: int, step: int) -> Iterator[slice]:
    return (slice(start, min(start + step, size)) for start in range(0, size, step))
