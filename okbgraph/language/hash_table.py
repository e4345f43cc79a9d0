"""A read-only table from texts to small numbers, in one sorted array that can be mapped from disk."""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

VALUE_BITS = 20
"""Each cell is a text's hash above one of its values. The 44 bits left make a false hit rarer than 1 in 10 million."""

_VALUE = np.uint64(2**VALUE_BITS - 1)


def hashes(texts: Iterable[str]) -> NDArray[np.uint64]:
    digests = [blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).digest() for text in texts]
    return np.frombuffer(b"".join(digests), "<u8") & ~_VALUE


class HashTable:
    def __init__(self, cells: NDArray[np.uint64]) -> None:
        self._cells = cells

    def find(self, texts: Iterable[str]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For each cell of the texts, its text's index and its own."""
        wanted = hashes(texts)
        starts = np.searchsorted(self._cells, wanted)
        counts = np.searchsorted(self._cells, wanted | _VALUE, "right") - starts
        rows = np.repeat(np.arange(len(wanted)), counts)
        return rows, np.arange(len(rows)) + (starts - np.cumsum(counts) + counts)[rows]

    def values_at(self, cells: NDArray[np.int64]) -> NDArray[np.int64]:
        return (self._cells[cells] & _VALUE).astype(np.int64)

    def get(self, texts: list[str]) -> NDArray[np.int64]:
        """Each text's one value, or 0."""
        number = {text: at for at, text in enumerate(set(texts))}
        values = np.zeros(len(number), np.int64)
        rows, cells = self.find(number)
        values[rows] = self.values_at(cells)
        return values[np.fromiter(map(number.__getitem__, texts), np.int64, len(texts))]
