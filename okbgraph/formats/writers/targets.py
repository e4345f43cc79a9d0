"""Where output goes, and in which format."""

import gzip
import io
import os
import secrets
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from okbgraph.core.errors import InputError

TABLE_FORMATS = ("tsv", "csv", "jsonl", "parquet")
GRAPH_FORMATS = ("graphml", "ttl", "nt")
_OTHER_NAMES = {"ndjson": "jsonl", "pq": "parquet", "turtle": "ttl", "ntriples": "nt", "n-triples": "nt"}
_NOT_WRITTEN = ("json", "xlsx", "xls", "ods", "xml", "rdf", "owl", "gexf", "jsonld", "zip", "bz2", "xz", "zst")


def output_format(path: Path | None, format: str | None) -> str:
    """The format that is asked for, or else that the file's ending names, or else tsv."""
    ending = Path(path.name.lower().removesuffix(".gz")).suffix[1:] if path else ""
    name = (format or ending).lower()
    name = _OTHER_NAMES.get(name, name)
    if name in TABLE_FORMATS + GRAPH_FORMATS:
        return name
    if format or name in _NOT_WRITTEN:
        formats = ", ".join(TABLE_FORMATS + GRAPH_FORMATS)
        raise InputError(f"Cannot write {name}. Use one of these as the file's ending or as --format: {formats}.")
    return "tsv"


def is_terminal(target: Path | None) -> bool:
    return (target is None or str(target) in ("-", "/dev/stdout")) and sys.stdout.isatty()


@contextmanager
def binary_output(target: Path | None) -> Iterator[IO[bytes]]:
    """Standard output, a device or pipe, or a file that takes the old one's place only when it is complete."""
    if target is None or str(target) in ("-", "/dev/stdout"):
        sys.stdout.flush()
        if hasattr(sys.stdout, "buffer"):
            yield sys.stdout.buffer
        else:  # a notebook
            yield (held := io.BytesIO())
            sys.stdout.write(held.getvalue().decode("utf-8", "replace"))
        sys.stdout.flush()
        return
    try:
        with _file(target.expanduser()) as file:
            if target.suffix.lower() == ".gz":
                packed: Any = gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0)
                with packed:
                    yield packed
            else:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror or error}.") from error


@contextmanager
def _file(target: Path) -> Iterator[IO[bytes]]:
    if target.exists() and (not target.is_file() or target.parts[:3] == ("/", "dev", "fd")):
        with target.open("ab") as file:
            yield file
        return
    target = Path(os.path.realpath(target))
    draft = target.with_name(f".okbgraph-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def text_output(target: Path | None) -> Iterator[Callable[[str], object]]:
    """A function that writes text as UTF-8, whatever the locale."""
    with binary_output(target) as file:
        pending: list[str] = []

        def flush() -> None:
            file.write("".join(pending).encode("utf-8", "backslashreplace"))
            pending.clear()

        def write(text: str) -> None:
            pending.append(text)
            if len(pending) >= 500:
                flush()

        yield write
        flush()
