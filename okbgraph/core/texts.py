"""Lists of texts in a fraction of the memory that Python's own take."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Ints, slices

_UNPACKED_AT_ONCE = 100_000


class Hashes(Sequence[str]):
    """Ids, which are ASCII and of about one length."""

    def __init__(self, packed: NDArray[np.bytes_]) -> None:
        self.packed = packed

    def __len__(self) -> int:
        return len(self.packed)

    def __getitem__(self, row: Any) -> Any:
        return self.packed[row].decode()

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, self.packed)


class Texts(Sequence[str]):
    """Any texts, end to end in UTF-8."""

    def __init__(self, texts: Iterable[str] = ()) -> None:
        self._bytes = bytearray()
        self._starts = np.fromiter(chain([0], map(self._append, texts)), dtype=np.int64)

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, row: Any) -> Any:
        return self._bytes[self._starts[row] : self._starts[row + 1]].decode("utf-8", "surrogatepass")

    def __iter__(self) -> Iterator[str]:
        for run in slices(len(self), _UNPACKED_AT_ONCE):
            yield from self.take(np.arange(run.start, run.stop))

    def take(self, rows: Ints) -> list[str]:
        data, bounds = self._bytes, zip(self._starts[rows].tolist(), self._starts[rows + 1].tolist(), strict=True)
        return [data[start:end].decode("utf-8", "surrogatepass") for start, end in bounds]

    def _append(self, text: str) -> int:
        self._bytes += text.encode("utf-8", "surrogatepass")
        return len(self._bytes)


def taken(texts: Sequence[str], rows: Ints) -> list[str]:
    """Some of the texts, as a plain list."""
    if isinstance(texts, Texts):
        return texts.take(rows)
    if isinstance(texts, Hashes):
        return [id_.decode() for id_ in texts.packed[rows].tolist()]
    return [texts[row] for row in rows.tolist()]


def ids_packed(ids: Sequence[str]) -> NDArray[np.bytes_]:
    return ids.packed if isinstance(ids, Hashes) else np.array(ids, dtype="S")
