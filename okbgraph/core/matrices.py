"""Many small sets, as the rows of a sparse matrix."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Floats, Ints, slices
from okbgraph.core.corpus import column_of
from okbgraph.core.joins import ragged

# Rows are copied to be compared, so they are taken this many items at a time.
_ITEMS_AT_ONCE = 2_000_000


def count_matrix(row: Ints, item: Ints, rows: int) -> csr_array:
    """How often each row holds each item."""
    return csr_array((np.ones(len(row)), (row, item)), shape=(rows, int(item.max(initial=0)) + 1))


def set_matrix(row: Ints, item: Ints, rows: int) -> csr_array:
    return count_matrix(row, item, rows).sign()


def incidence(rows: Ints, columns: Ints, shape: tuple[int, int], dtype: type = np.float32) -> csr_array:
    """A matrix of a given shape with a 1 at each of the places, however often it is given. Column -1 is left out."""
    kept = columns >= 0
    matrix = csr_array((np.ones(np.count_nonzero(kept), dtype=dtype), (rows[kept], columns[kept])), shape=shape)
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


def entries(matrix: csr_array) -> tuple[Ints, Ints]:
    """The row and column of each stored entry."""
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr)), matrix.indices.astype(np.int64)


def cells(matrix: csr_array, rows: Ints, columns: Ints) -> Floats:
    return np.asarray(matrix[rows, columns]) if len(rows) else np.empty(0)


def largest_of_rows(matrix: csr_array, most: int) -> csr_array:
    """The set of each row's largest entries. On a tie the first columns stay."""
    row, rank = ragged(np.diff(matrix.indptr))
    kept = np.lexsort((matrix.indices, -matrix.data, row))[rank < most]
    return csr_array((np.ones(len(kept)), (row[kept], matrix.indices[kept])), shape=matrix.shape)


class Bag(NamedTuple):
    """How often each row has each word."""

    matrix: csr_array
    words: Sequence[str]


def bag_of(texts: Sequence[str], split: Callable[[str], Iterable[str]]) -> Bag:
    found = [list(split(text)) for text in texts]
    words, codes = column_of(word for row in found for word in row)
    rows = np.repeat(np.arange(len(found)), np.array([len(row) for row in found], dtype=np.int64))
    return Bag(csr_array((np.ones(len(rows)), (rows, codes)), shape=(len(found), len(words))), words)


def pair_slices(left: csr_array, right: csr_array, a: Ints, b: Ints) -> list[slice]:
    """Runs of the pairs of rows that are small enough to copy. There is always one."""
    runs = 1 + int(np.diff(left.indptr)[a].sum() + np.diff(right.indptr)[b].sum()) // _ITEMS_AT_ONCE
    return list(slices(len(a), len(a) // runs + 1)) or [slice(0, 0)]


def overlap(left: csr_array, right: csr_array, a: Ints, b: Ints, weights: Floats | None = None) -> Floats:
    """The weighted dot product of row a[i] of `left` and row b[i] of `right`. `weights` may have several columns."""
    weights = np.ones(left.shape[1]) if weights is None else weights
    return np.concatenate([(left[a[run]] * right[b[run]]) @ weights for run in pair_slices(left, right, a, b)])


def jaccard(sets: csr_array, a: Ints, b: Ints, weights: Floats | None = None) -> Floats:
    """Intersection over union of rows a[i] and b[i]; 0 if both are empty."""
    weights = np.ones(sets.shape[1]) if weights is None else weights
    size, shared = sets @ weights, overlap(sets, sets, a, b, weights)
    return ratio(shared, size[a] + size[b] - shared)


def ratio(part: Floats, total: Floats) -> Floats:
    """A share from 0 to 1, rounded so that all of it is exactly 1; 0 of nothing."""
    share: Floats = part / np.where(total > 0, total, np.inf)
    return share.clip(max=1).round(12)
