"""From canopies to candidate pairs."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, starmap
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Floats, Ints, slices, stacked
from okbgraph.core.joins import ragged

Canopies = Iterable[Sequence[int]]
DocumentCanopies = Iterable[tuple[int, Sequence[int]]]
"""Each with the number of triples in its document."""

# A pair and the canopy that holds it are one integer, so that one sort in place groups them.
_SPELLING_BITS, _KIND_BITS, _SIZE_BITS = 26, 2, 9
_TAG_BITS = _KIND_BITS + _SIZE_BITS
_NAME, _NEIGHBOUR, _DOCUMENT, _STATED = range(4)
LARGEST_SIZE = 2**_SIZE_BITS - 1
"""Also the size of a kind of canopy that a pair does not share."""
_PAIRS_AT_ONCE = 300_000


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

    def among_themselves(self) -> tuple[Ints, "Candidates"]:
        """The spellings that are in a pair, and the pairs by their positions among those."""
        used, ends = np.unique(np.append(self.a, self.b), return_inverse=True)
        a, b = np.split(ends, 2)
        return used, self._replace(a=a, b=b)


class Screened(NamedTuple):
    """The candidates that are worth scoring."""

    pairs: Candidates
    """In narrow columns, which `where` widens."""
    promise: NDArray[np.float32]
    """From 0 to 1: how likely each is to be one thing, for all that its spellings and canopies tell."""

    @staticmethod
    def of(runs: Iterable[tuple[Candidates, Floats]]) -> "Screened":
        """Pairs without promise are left out."""
        kept = ([column[promise > 0] for column in (*pairs, promise.astype(np.float32))] for pairs, promise in runs)
        *columns, promise = stacked(kept)
        return Screened(Candidates(*columns), promise)


class CanopyTable:
    """The members of all canopies, end to end. They make a dozen pairs for each triple, too many to hold at once."""

    def __init__(self, *by_kind: DocumentCanopies) -> None:
        """By name, neighbour, document and statement. Each comes with its size, as it may list only some members."""
        members, ends, tags = array("i"), array("q"), array("h")
        for kind, canopies in enumerate(by_kind):
            for size, found in canopies:
                if len(found) > 1:
                    members.extend(sorted(found))
                    ends.append(len(members))
                    tags.append(kind << _SIZE_BITS | min(size, LARGEST_SIZE))
        self._members, self._ends, self._tags = np.asarray(members), np.asarray(ends), np.asarray(tags)

    @staticmethod
    def of(
        by_name: Canopies, by_neighbour: Canopies, by_document: DocumentCanopies = (), stated: Canopies = ()
    ) -> "CanopyTable":
        sized = [((len(members), members) for members in found) for found in (by_name, by_neighbour, stated)]
        return CanopyTable(sized[0], sized[1], by_document, sized[2])

    def pairs(self, first: int = 0, end: int = 2**_SPELLING_BITS) -> Candidates:
        """Those whose `a` is in a range of the spellings."""
        at = np.flatnonzero((self._members >= first) & (self._members < end))
        canopy = np.searchsorted(self._ends, at, side="right")
        of, step = ragged(self._ends[canopy] - at - 1)
        pair = self._members[at].astype(np.int64)[of] << _SPELLING_BITS | self._members[at[of] + 1 + step]
        return _candidates(np.sort(pair << _TAG_BITS | self._tags[canopy][of]))

    def runs(self) -> Iterator[Candidates]:
        """All pairs, a bounded run at a time. There is always one."""
        count = np.zeros(self._members.max(initial=0) + 1, dtype=np.int64)
        for run in slices(len(self._members), _PAIRS_AT_ONCE):
            at = np.arange(run.start, run.stop)
            np.add.at(count, self._members[run], self._ends[np.searchsorted(self._ends, at, side="right")] - at - 1)
        starts = np.flatnonzero(np.diff(np.cumsum(count) // _PAIRS_AT_ONCE, prepend=-1)).tolist()
        return starmap(self.pairs, pairwise([*starts, len(count)]))


def candidate_pairs(
    by_name: Canopies, by_neighbour: Canopies, by_document: DocumentCanopies = (), stated: Canopies = ()
) -> Candidates:
    """Every pair of spellings that shares a canopy."""
    return CanopyTable.of(by_name, by_neighbour, by_document, stated).pairs()


def _candidates(codes: Ints) -> Candidates:
    """`codes` has each pair as often as it shares a canopy, sorted."""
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
