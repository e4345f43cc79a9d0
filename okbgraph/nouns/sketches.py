"""The little that screening needs of each spelling, worked out once however many candidates it is in."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple
from zlib import crc32

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.matrices import incidence
from okbgraph.core.texts import Texts, taken
from okbgraph.language.lexicon import lexicon

_WORD = re.compile(r"[^\W_]+")
_DIGITS = re.compile(r"0*(\d+)")
_WORD_BEGINNING = 5
_LONGEST_NAME = 80
_MOST_WORDS_OF_AN_ENTRY = 8
_ITEMS = 2**31 - 1


class Sketches(NamedTuple):
    """A row for each spelling. The sets hold hashes, so that sketches made apart can be compared."""

    letters: Sequence[str]
    initials: Sequence[str]
    beginnings: csr_array
    """Of its words."""
    numbers: csr_array
    entries: csr_array
    """Of the lexicon."""
    capitals: NDArray[np.int8]
    ends_in_lower_case: Bools

    def take(self, rows: Ints) -> "Sketches":
        texts = taken(self.letters, rows), taken(self.initials, rows)
        return Sketches._make((*texts, *(column[rows] for column in self[2:])))

    @staticmethod
    def of(parts: Sequence["Sketches"]) -> "Sketches":
        letters, initials, *sets, capitals, ends_in_lower_case = zip(*parts, strict=True)
        texts = (list(chain.from_iterable(column)) for column in (letters, initials))
        flags = np.concatenate(capitals), np.concatenate(ends_in_lower_case)
        return Sketches._make((*texts, *(vstack(column, format="csr") for column in sets), *flags))


def sketch(texts: Sequence[str]) -> Sketches:
    words = [_WORD.findall((text if text.isascii() else anyascii(text)).lower().removeprefix("the ")) for text in texts]
    names = np.flatnonzero([len(found) <= _MOST_WORDS_OF_AN_ENTRY for found in words])
    senses = lexicon().senses(taken(texts, names))
    return Sketches(
        letters=Texts("".join(found)[:_LONGEST_NAME] for found in words),
        initials=Texts("".join([word[0] for word in found]) for found in words),
        beginnings=_hashed([word[:_WORD_BEGINNING] for word in found] for found in words),
        numbers=_hashed(map(_DIGITS.findall, texts)),
        entries=_sets(names[senses.row], senses.entry, len(texts)),
        capitals=np.array([2 if text.isupper() else not text.islower() for text in texts], dtype=np.int8),
        ends_in_lower_case=np.array([text.rpartition(" ")[2].islower() for text in texts], dtype=bool),
    )


def shared_items(sets: csr_array, a: Ints, b: Ints) -> Ints:
    return np.diff((sets[a] * sets[b]).indptr)


def _hashed(sets: Iterable[list[str]]) -> csr_array:
    sets = list(sets)
    items = np.fromiter(map(crc32, map(str.encode, chain.from_iterable(sets))), dtype=np.int64) % _ITEMS
    return _sets(np.repeat(np.arange(len(sets)), np.fromiter(map(len, sets), dtype=np.int64)), items, len(sets))


def _sets(row: Ints, item: Ints, rows: int) -> csr_array:
    return incidence(row.astype(np.int32), item.astype(np.int32), (rows, _ITEMS), bool)
