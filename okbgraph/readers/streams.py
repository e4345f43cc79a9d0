"""Files and pipes as decompressed bytes whose beginning can be inspected."""

import io
import os
import re
import shutil
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from lzma import LZMAError
from pathlib import Path
from typing import IO, Any

from okbgraph.errors import InputError
from okbgraph.readers import limits

BLOCK = 1 << 18
_COMPRESSED = re.compile(rb"(?P<gz>\x1f\x8b)|(?P<bz2>BZh\d(?:1AY|\x17rE))|(?P<xz>\xfd7zXZ)|(?P<zst>\x28\xb5\x2f\xfd)")


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    if unpacked > max(limits.EXPANSION_FLOOR, limits.EXPANSION * packed):
        raise InputError(
            f"{name} expands past the limit of {limits.EXPANSION} times its compressed size. "
            "If you trust it, decompress it first, or save it as plain text."
        )


@contextmanager
def readable(name: str, *errors: type[Exception]) -> Iterator[None]:
    """Turn the ways in which a file can be unreadable or damaged, and `errors`, into a message."""
    try:
        yield
    except InputError:
        raise
    except (OSError, EOFError, zlib.error, LZMAError, zipfile.BadZipFile, *errors) as error:
        cause = getattr(error, "strerror", None) or f"it is damaged or cut short ({str(error)[:200]})"
        raise InputError(f"Cannot read {name}: {cause}.") from error


class Bytes(io.RawIOBase):
    """Reads what has arrived without waiting for more, counts it, and can look ahead."""

    def __init__(self, name: str, inner: Any, packed: "Bytes | None" = None) -> None:
        self.name, self.count, self.packed = name, 0, packed
        # An unbuffered read holds no lock, so a thread that waits on a pipe cannot block the interpreter's exit.
        self._read = getattr(inner, "read1", inner.read)
        self._ahead = b""

    def _fetch(self, size: int) -> bytes:
        with readable(self.name):
            data = self._read(size)
        data = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
        self.count += len(data)
        if self.packed:
            check_expansion(self.name, self.packed.count, self.count)
        return data

    def peek(self, size: int) -> bytes:
        """At least `size` bytes, unless the data ends first."""
        while len(self._ahead) < size and (data := self._fetch(BLOCK)):
            self._ahead += data
        return self._ahead

    def readable(self) -> bool:
        return True

    def read(self, size: int = BLOCK) -> bytes:
        ahead = self._ahead or self._fetch(size)
        data, self._ahead = ahead[:size], ahead[size:]
        return data


def _decompressor(kind: str | None, packed: Bytes) -> Any:
    if kind == "zst":
        import pyarrow

        return pyarrow.CompressedInputStream(pyarrow.PythonFile(packed, mode="r"), "zstd")
    import bz2
    import gzip
    import lzma

    return gzip.open(packed) if kind == "gz" else bz2.open(packed) if kind == "bz2" else lzma.open(packed)


@dataclass
class Source:
    """A regular file, which can be opened again and again, or else a pipe, which is `live`."""

    name: str
    origin: Path | IO[Any]
    keeps: object = None  # the temporary folder that holds the file
    warnings: list[str] = field(default_factory=list)
    done: float = 0  # the share of the file that has been read, where bytes do not tell
    _raw: Bytes | None = None
    _piped: Bytes | None = None

    @classmethod
    def named(cls, path: str | os.PathLike[str]) -> "Source":
        if path == "-":
            binary = getattr(sys.stdin, "buffer", sys.stdin)
            return cls("standard input", getattr(binary, "raw", binary))
        name, file = os.fspath(path), Path(path).expanduser()
        with readable(name, ValueError):
            file.stat()
            return cls(name, file if file.is_file() or file.is_dir() else file.open("rb", buffering=0))

    @property
    def path(self) -> Path | None:
        return self.origin if isinstance(self.origin, Path) else None

    @property
    def live(self) -> bool:
        return self.path is None

    @cached_property
    def size(self) -> int:
        """The bytes on disk; 0 for a pipe."""
        return self.path.stat().st_size if self.path else 0

    def position(self) -> int:
        if self.done:
            return int(min(self.done, 1) * self.size)
        return self._raw.count if self._raw else 0

    def warn(self, message: str) -> None:
        if (warning := f"{self.name}: {message}") not in self.warnings:
            self.warnings.append(warning)

    @contextmanager
    def open(self) -> Iterator[Bytes]:
        """The decompressed content. A pipe goes on where it was left."""
        if not self.path:
            self._piped = self._piped or self._unpacked(self.origin)
            yield self._piped
            return
        with ExitStack() as stack:
            with readable(self.name):
                file = stack.enter_context(self.path.open("rb", buffering=0))
            yield self._unpacked(file)

    def _unpacked(self, file: Any) -> Bytes:
        data = raw = self._raw = Bytes(self.name, file)
        for _ in range(limits.PACKING + 1):
            found = _COMPRESSED.match(data.peek(10 if data.peek(5).startswith(b"BZh") else 5))
            if not found:
                return data
            data = Bytes(self.name, _decompressor(found.lastgroup, data), raw)
        raise InputError(f"{self.name} is compressed more than {limits.PACKING} times over. Decompress it first.")

    def refuse_bomb(self) -> None:
        """Decompress the beginning without parsing it, which finds a bomb in a moment."""
        if self.path:
            with self.open() as data:
                enough = 2 * limits.EXPANSION_FLOOR // limits.EXPANSION + BLOCK
                while data.packed and data.packed.count < enough and data.read():
                    pass

    def in_memory(self) -> io.BytesIO:
        with self.open() as data:
            return io.BytesIO(b"".join(iter(data.read, b"")))

    def on_disk(self) -> "Source":
        """The content as an uncompressed regular file, for the formats that need to seek."""
        with self.open() as data:
            if self.path and not data.packed:
                return self
            folder = tempfile.TemporaryDirectory(prefix="okbgraph-")
            copy = Path(folder.name, "content")
            with readable(self.name), copy.open("wb") as file:
                shutil.copyfileobj(data, file, BLOCK)
        return Source(self.name, copy, folder, self.warnings)
