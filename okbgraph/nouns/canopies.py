"""From canopies to candidate pairs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from okbgraph.arrays import Ints, distinct
from okbgraph.nouns.method import Candidates

Canopies = Iterable[Sequence[int]]


def candidate_pairs(by_name: Canopies, by_neighbour: Canopies) -> Candidates:
    """Every pair of spellings that shares a canopy."""
    counted = [np.unique(_pair_codes(canopies), return_counts=True) for canopies in (by_name, by_neighbour)]
    codes = distinct(np.concatenate([found for found, _ in counted]))
    shared = np.zeros((2, len(codes)), dtype=np.int64)
    for row, (found, counts) in enumerate(counted):
        shared[row, np.searchsorted(codes, found)] = counts
    return Candidates(codes >> 32, codes & 0xFFFFFFFF, shared[0], shared[1])


def _pair_codes(canopies: Canopies) -> Ints:
    by_size: dict[int, list[int]] = defaultdict(list)
    for members in canopies:
        by_size[len(members)].extend(members)
    codes = [np.empty(0, dtype=np.int64)]
    for size in by_size.keys() - {0, 1}:
        table = np.sort(np.array(by_size[size], dtype=np.int64).reshape(-1, size), axis=1)
        first, second = np.triu_indices(size, 1)
        codes.append((table[:, first] << 32 | table[:, second]).ravel())
    return np.concatenate(codes)
