"""Files and pipes as decompressed bytes whose beginning can be inspected."""

import io
import os
import re
import shutil
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from lzma import LZMAError
from pathlib import Path
from typing import IO, Any

from okbgraph.core.errors import InputError
from okbgraph.core.zstd import zstd
from okbgraph.formats.readers import limits

BLOCK = 1 << 18
_COMPRESSED = re.compile(rb"(?P<gz>\x1f\x8b)|(?P<bz2>BZh\d(?:1AY|\x17rE))|(?P<xz>\xfd7zXZ)|(?P<zst>\x28\xb5\x2f\xfd)")


@contextmanager
def readable(name: str, *errors: type[Exception]) -> Iterator[None]:
    """Turn the ways in which a file can be unreadable or damaged, and `errors`, into a message."""
    damage: tuple[type[Exception], ...] = (OSError, EOFError, zlib.error, LZMAError, zipfile.BadZipFile, *errors)
    damage += (zstd.ZstdError,)
    try:
        yield
    except InputError:
        raise
    except damage as error:
        cause = getattr(error, "strerror", None) or f"it is damaged or cut short ({str(error)[:200]})"
        raise InputError(f"Cannot read {name}: {cause}.") from error


class Bytes(io.RawIOBase):
    """Reads what has arrived without waiting for more, counts it, and can look ahead."""

    def __init__(self, name: str, inner: Any, account: Callable[[int], None] | None = None) -> None:
        self.name, self.count, self._account = name, 0, account
        self.compressed = account is not None
        # An unbuffered read holds no lock, so a thread that waits on a pipe cannot block the interpreter's exit.
        self._read = getattr(inner, "read1", inner.read)
        self._ahead = b""

    def _fetch(self, size: int) -> bytes:
        with readable(self.name):
            data = self._read(size)
        data = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
        self.count += len(data)
        if self._account:
            self._account(self.count)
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

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _decompressor(kind: str | None, data: Bytes) -> Any:
    packed = io.BufferedReader(data)
    if kind == "zst":
        return zstd.open(packed)
    import bz2
    import gzip
    import lzma

    return gzip.open(packed) if kind == "gz" else bz2.open(packed) if kind == "bz2" else lzma.open(packed)


@dataclass
class Source:
    """A regular file, which can be opened again and again, or else a pipe, which is `live`."""

    name: str
    origin: Path | IO[Any] | io.IOBase
    keeps: object = None  # the temporary folder that holds the file
    archive: "Source | None" = None  # the outermost file that it was unpacked from
    warnings: list[str] = field(default_factory=list)
    done: float = 0  # the share of the file that has been read, where bytes do not tell
    _expanded: int = 0
    _expanded_within: int = 0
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

    def account(self, expanded: int) -> None:
        """Note how far this file expands. All that is packed in one archive shares that archive's allowance."""
        outer = self.archive or self
        if expanded <= self._expanded:  # read again
            return
        outer._expanded_within += expanded - self._expanded
        self._expanded = expanded
        outer._check_expansion(outer.size or outer.position(), outer._expanded_within)

    def _check_expansion(self, packed: int, expanded: int) -> None:
        if expanded > max(limits.EXPANSION_FLOOR, limits.EXPANSION * packed):
            raise InputError(
                f"{self.name} expands past the limit of {limits.EXPANSION} times its compressed size. "
                "If you trust it, decompress it first, or save it as plain text."
            )

    def inside(self, folder: tempfile.TemporaryDirectory[str], name: str = "") -> "Source":
        """This file's content, unpacked into a temporary folder that lasts as long as the result."""
        return Source(self.name, Path(folder.name, name), folder, self.archive or self, self.warnings)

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
        data = self._raw = Bytes(self.name, file)
        for _ in range(limits.PACKING + 1):
            found = _COMPRESSED.match(data.peek(10 if data.peek(5).startswith(b"BZh") else 5))
            if not found:
                return data
            data = Bytes(self.name, _decompressor(found.lastgroup, data), self.account)
        raise InputError(f"{self.name} is compressed more than {limits.PACKING} times over. Decompress it first.")

    def refuse_bomb(self) -> None:
        """Decompress without parsing for as long as the data expands like a bomb, which finds one in moments."""
        if self.path:
            with self.open() as data:
                while data.compressed and data.read():
                    if data.count > limits.EXPANSION * self.position():
                        # A large bomb's allowance would take long to use up.
                        self._check_expansion(self.position(), data.count)
                    elif self.position() > 2 * BLOCK:
                        break

    def in_memory(self) -> io.BytesIO:
        with self.open() as data:
            return io.BytesIO(b"".join(iter(data.read, b"")))

    def on_disk(self) -> "Source":
        """The content as an uncompressed regular file, for the formats that need to seek."""
        with self.open() as data:
            if self.path and not data.compressed:
                return self
            copy = self.inside(tempfile.TemporaryDirectory(prefix="okbgraph-"), "content")
            assert copy.path
            with readable(self.name), copy.path.open("wb") as file:
                shutil.copyfileobj(data, file, BLOCK)
        return copy
