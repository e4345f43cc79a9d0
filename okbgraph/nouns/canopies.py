"""From canopies to candidate pairs."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Ints
from okbgraph.nouns.method import Candidates

Canopies = Iterable[Sequence[int]]


def candidate_pairs(by_name: Canopies, by_neighbour: Canopies) -> Candidates:
    """Every pair of spellings that shares a canopy. There are a dozen for each triple, so they take 32 bits."""
    named, near = _tables(by_name), _tables(by_neighbour)
    codes = _pair_codes(named + near)
    is_first = np.ones(len(codes), dtype=bool)
    np.not_equal(codes[1:], codes[:-1], out=is_first[1:])
    codes = codes[is_first]
    columns: NDArray[Any] = np.zeros((3, len(codes)), dtype=np.int32)
    a, b, shared = columns
    np.right_shift(codes, 32, out=a, casting="unsafe")
    np.bitwise_and(codes, 0xFFFFFFFF, out=b, casting="unsafe")
    np.add.at(shared, np.searchsorted(codes, _pair_codes(near)), 1)
    return Candidates(a, b, shared)


def _tables(canopies: Canopies) -> list[NDArray[np.int32]]:
    """The canopies of each size, one to a row."""
    by_size: dict[int, array[int]] = defaultdict(lambda: array("i"))
    for members in canopies:
        by_size[len(members)].extend(members)
    return [np.sort(np.asarray(by_size[size]).reshape(-1, size)) for size in by_size.keys() - {0, 1}]


def _pair_codes(tables: list[NDArray[np.int32]]) -> Ints:
    """Each pair a < b as a << 32 | b, sorted, and as often as it shares a canopy."""
    codes = np.empty(sum(table.size * (table.shape[1] - 1) // 2 for table in tables), dtype=np.int64)
    end = 0
    for table in tables:
        for column in range(1, table.shape[1]):
            found = (table[:, :column].astype(np.int64) << 32 | table[:, column, None]).ravel()
            codes[end : (end := end + len(found))] = found
    codes.sort()
    return codes
