"""From canopies to candidate pairs."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Ints

Canopies = Iterable[Sequence[int]]
DocumentCanopies = Iterable[tuple[int, Sequence[int]]]
"""Each with the number of triples in its document."""

# A pair and the canopy that holds it are one integer, so that one sort in place groups them.
_SPELLING_BITS, _KIND_BITS, _SIZE_BITS = 26, 2, 9
_TAG_BITS = _KIND_BITS + _SIZE_BITS
_NAME, _NEIGHBOUR, _DOCUMENT, _STATED = range(4)
LARGEST_SIZE = 2**_SIZE_BITS - 1
"""Also the size of a kind of canopy that a pair does not share."""


class Candidates(NamedTuple):
    """Pairs of spellings, a < b and sorted, that share a canopy.

    The size of a canopy says how rare its members' common trait is in the whole store, so no other statistics are kept.
    """

    a: Ints
    b: Ints
    shared_keys: Ints
    key_size: Ints
    """Of the smallest canopy of names that they share."""
    shared_neighbours: Ints
    neighbour_size: Ints
    document_size: Ints
    """The triples of the smallest document in which they share a canopy."""
    stated: Ints
    """1 if a triple or a sentence suggests that they are the same."""

    def where(self, keep: Bools | Ints | slice) -> "Candidates":
        return Candidates(*(column[keep].astype(np.int64) for column in self))


def candidate_pairs(
    by_name: Canopies, by_neighbour: Canopies, by_document: DocumentCanopies = (), stated: Canopies = ()
) -> Candidates:
    """Every pair of spellings that shares a canopy. There are a dozen for each triple, so the columns are narrow."""
    sized = [((len(members), members) for members in found) for found in (by_name, by_neighbour, stated)]
    return sized_pairs(sized[0], sized[1], by_document, sized[2])


def sized_pairs(*by_kind: DocumentCanopies) -> Candidates:
    """As `candidate_pairs`, where each canopy comes with its size, because only some of its members are listed."""
    codes = _pair_codes([table for kind, canopies in enumerate(by_kind) for table in _tables(kind, canopies)])
    kind = (codes >> _SIZE_BITS).astype(np.int8) & 2**_KIND_BITS - 1
    size = codes.astype(np.int16) & LARGEST_SIZE
    codes >>= _TAG_BITS
    is_first = np.ones(len(codes), dtype=bool)
    np.not_equal(codes[1:], codes[:-1], out=is_first[1:])
    codes, pair = codes[is_first], np.cumsum(is_first, dtype=np.int32) - 1

    def count_and_smallest(wanted: int) -> tuple[NDArray[Any], NDArray[Any]]:
        count, smallest = np.zeros(len(codes), dtype=np.int16), np.full(len(codes), LARGEST_SIZE, dtype=np.int16)
        np.add.at(count, pair[kind == wanted], np.int16(1))
        np.minimum.at(smallest, pair[kind == wanted], size[kind == wanted])
        return count, smallest

    ends: list[NDArray[Any]] = [end.astype(np.int32) for end in np.divmod(codes, 2**_SPELLING_BITS)]
    columns = *count_and_smallest(_NAME), *count_and_smallest(_NEIGHBOUR), count_and_smallest(_DOCUMENT)[1]
    return Candidates(ends[0], ends[1], *columns, np.sign(count_and_smallest(_STATED)[0]))


def _tables(kind: int, canopies: DocumentCanopies) -> list[tuple[Ints, NDArray[np.int32]]]:
    """The canopies with each number of members, one to a row, and each row's kind and size."""
    by_length: dict[int, array[int]] = defaultdict(lambda: array("i"))
    for size, members in canopies:
        if len(members) > 1:
            by_length[len(members)].extend((kind << _SIZE_BITS | min(size, LARGEST_SIZE), *members))
    tables = (np.asarray(cells).reshape(-1, length + 1) for length, cells in by_length.items())
    return [(table[:, :1].astype(np.int64), np.sort(table[:, 1:])) for table in tables]


def _pair_codes(tables: list[tuple[Ints, NDArray[np.int32]]]) -> Ints:
    """Each pair a < b, as often as it shares a canopy, sorted."""
    codes = np.empty(sum(table.size * (table.shape[1] - 1) // 2 for _, table in tables), dtype=np.int64)
    end = 0
    for tag, table in tables:
        for column in range(1, table.shape[1]):
            pairs = table[:, :column].astype(np.int64) << _SPELLING_BITS | table[:, column, None]
            codes[end : (end := end + pairs.size)] = (pairs << _TAG_BITS | tag).ravel()
    codes.sort()
    return codes
