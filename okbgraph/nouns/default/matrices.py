"""Sparse matrices of which row has what."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from okbgraph.arrays import Floats, Ints, slices
from okbgraph.corpus import column_of

_PAIRS_PER_STEP = 20_000


def incidence(rows: Ints, columns: Ints, shape: tuple[int, int]) -> csr_array:
    """A matrix with a 1 at each of the places, however often it is given. Column -1 is left out."""
    kept = columns >= 0
    matrix = csr_array((np.ones(np.count_nonzero(kept), dtype=np.float32), (rows[kept], columns[kept])), shape=shape)
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


def entries(matrix: csr_array) -> tuple[Ints, Ints]:
    """The row and column of each stored entry."""
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr)), matrix.indices.astype(np.int64)


def cells(matrix: csr_array, rows: Ints, columns: Ints) -> Floats:
    return np.asarray(matrix[rows, columns]) if len(rows) else np.empty(0)


class Bag(NamedTuple):
    """Which words each row has."""

    matrix: csr_array
    words: list[str]


def bag_of(texts: list[str], split: Callable[[str], Iterable[str]]) -> Bag:
    found = [list(split(text)) for text in texts]
    words, codes = column_of(word for row in found for word in row)
    rows = np.repeat(np.arange(len(found)), [len(row) for row in found])
    return Bag(incidence(rows, codes, (len(found), len(words))), words)


def overlap(left: csr_array, right: csr_array, a: Ints, b: Ints, weights: Floats | None = None) -> Floats:
    """The weighted dot product of row a[i] of `left` and row b[i] of `right`."""
    weights = np.ones(left.shape[1]) if weights is None else weights
    parts = [left[a[part]].multiply(right[b[part]]) @ weights for part in slices(len(a), _PAIRS_PER_STEP)]
    return np.concatenate([np.empty(0), *parts])
