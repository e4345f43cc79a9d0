"""Lists of texts in a fraction of the memory that Python's own take."""

import weakref
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from tempfile import TemporaryFile
from threading import Lock
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Ints, narrowed, slices
from okbgraph.core.errors import StoreError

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

    def __init__(self, texts: Iterable[str]) -> None:
        encoded = list(_encoded(texts))
        self._bytes, self._starts = b"".join(encoded), _starts(map(len, encoded))

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, row: Any) -> Any:
        return self.take(np.array([row]))[0]

    def __iter__(self) -> Iterator[str]:
        for run in slices(len(self), _UNPACKED_AT_ONCE):
            yield from self.take(np.arange(run.start, run.stop))

    def take(self, rows: Ints) -> list[str]:
        bounds = zip(self._starts[rows].tolist(), self._starts[rows + 1].tolist(), strict=True)
        return [data.decode("utf-8", "surrogatepass") for data in self._read(bounds)]

    def _read(self, bounds: Iterable[tuple[int, int]]) -> list[bytes]:
        return [self._bytes[start:end] for start, end in bounds]


class TextsOnDisk(Texts):
    """In a temporary file without a name, which the system removes however the process ends."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._lock = Lock()
        try:
            self._file = TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, _discard, self._file)
            self._starts = _starts(map(self._file.write, _encoded(texts)))
            self._file.flush()
        except OSError as error:
            raise StoreError(
                f"Cannot write a temporary file: {error.strerror}. Make room, or set TMPDIR to another folder, "
                "and run `okbgraph resolve`. No triple is lost."
            ) from error

    def _read(self, bounds: Iterable[tuple[int, int]]) -> list[bytes]:
        found = []
        with self._lock:
            for start, end in bounds:
                self._file.seek(start)
                found.append(self._file.read(end - start))
        return found


def taken(texts: Sequence[str], rows: Ints) -> list[str]:
    """Some of the texts, as a plain list."""
    if isinstance(texts, Texts):
        return texts.take(rows)
    if isinstance(texts, Hashes):
        return [id_.decode() for id_ in texts.packed[rows].tolist()]
    return [texts[row] for row in rows.tolist()]


def ids_packed(ids: Sequence[str]) -> NDArray[np.bytes_]:
    return ids.packed if isinstance(ids, Hashes) else np.array(ids, dtype="S")


def _encoded(texts: Iterable[str]) -> Iterator[bytes]:
    return (text.encode("utf-8", "surrogatepass") for text in texts)


def _starts(lengths: Iterable[int]) -> Ints:
    return narrowed(np.fromiter(accumulate(lengths, initial=0), dtype=np.int64))


def _discard(file: IO[bytes]) -> None:
    # On a full disk, closing fails as writing did.
    with suppress(OSError):
        file.close()
