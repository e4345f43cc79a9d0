"""Many small sets, as the rows of a sparse matrix."""

import numpy as np
from scipy.sparse import csr_array

from okbgraph.arrays import Floats, Ints, slices

# Rows are copied to be compared, so they are taken this many items at a time.
_ITEMS_AT_ONCE = 4_000_000


def count_matrix(row: Ints, item: Ints, rows: int) -> csr_array:
    """How often each row holds each item."""
    return csr_array((np.ones(len(row)), (row, item)), shape=(rows, int(item.max(initial=0)) + 1))


def set_matrix(row: Ints, item: Ints, rows: int) -> csr_array:
    return count_matrix(row, item, rows).sign()


def row_of_entry(matrix: csr_array) -> Ints:
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))


def ragged(sizes: Ints) -> tuple[Ints, Ints]:
    """Every (i, j) with j < sizes[i]."""
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(len(owner)) - (np.cumsum(sizes) - sizes)[owner]


def largest_of_rows(matrix: csr_array, most: int) -> csr_array:
    """The set of each row's largest entries. On a tie the first columns stay."""
    row, rank = ragged(np.diff(matrix.indptr))
    kept = np.lexsort((matrix.indices, -matrix.data, row))[rank < most]
    return csr_array((np.ones(len(kept)), (row[kept], matrix.indices[kept])), shape=matrix.shape)


def pair_slices(sets: csr_array, a: Ints, b: Ints) -> list[slice]:
    """Runs of the pairs of rows that are small enough to copy. There is always one."""
    sizes = np.diff(sets.indptr)
    runs = 1 + int(sizes[a].sum() + sizes[b].sum()) // _ITEMS_AT_ONCE
    return list(slices(len(a), len(a) // runs + 1)) or [slice(0, 0)]


def shared_weight(sets: csr_array, a: Ints, b: Ints, weight: Floats) -> Floats:
    """The total weight of the items that rows a[i] and b[i] both hold. `weight` may have several columns."""
    return np.concatenate([(sets[a[run]] * sets[b[run]]) @ weight for run in pair_slices(sets, a, b)])


def jaccard(sets: csr_array, a: Ints, b: Ints, weight: Floats | None = None) -> Floats:
    """Intersection over union of rows a[i] and b[i]; 0 if both are empty."""
    weight = np.ones(sets.shape[1]) if weight is None else weight
    size, shared = sets @ weight, shared_weight(sets, a, b, weight)
    return ratio(shared, size[a] + size[b] - shared)


def ratio(part: Floats, whole: Floats) -> Floats:
    """A share from 0 to 1, rounded so that a whole is exactly 1; 0 of nothing."""
    share: Floats = part / np.where(whole > 0, whole, np.inf)
    return share.clip(max=1).round(12)
