"""Whatever the user hands over, as inputs to load."""

import io
import os
from collections.abc import Iterator
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import columns, folders, limits
from okbgraph.formats.readers.delimited import delimiter_named
from okbgraph.formats.readers.detect import format_named, understand
from okbgraph.formats.readers.model import Input, ReadOptions, Rejected, Row
from okbgraph.formats.readers.objects import read_object
from okbgraph.formats.readers.streams import Source


def open_inputs(source: Any, options: ReadOptions) -> Iterator[Input]:
    """The inputs in a path, "-", an open file, a data frame, graph documents or an iterable of triples.

    A file is held open only while its rows are read, so the inputs can be listed first.
    """
    wanted = columns.requested(options)
    format_named(options.format)
    if options.delimiter:
        delimiter_named(options.delimiter)
    if isinstance(source, str | os.PathLike):
        return _inputs(Source.named(source), options, 0)
    if isinstance(source, io.IOBase):
        return _inputs(Source(str(getattr(source, "name", "stream")), source), options, 0)
    name, reading = read_object(source, wanted)
    return iter([Input(name, reading.format, reading.understood, lambda: _without(reading.rows, options))])


def _inputs(source: Source, options: ReadOptions, depth: int) -> Iterator[Input]:
    if not (source.path and source.path.is_dir()):
        source.refuse_bomb()
        source = folders.unpacked(source)
    if not (source.path and source.path.is_dir()):
        yield _file_input(source, options)
    elif depth > limits.PACKING:
        raise InputError(f"{source.name} lies within more than {limits.PACKING} archives. Unpack it first.")
    else:
        yield from _folder_inputs(source, options, depth)


def _folder_inputs(folder: Source, options: ReadOptions, depth: int) -> Iterator[Input]:
    """A file that cannot be read does not keep the others out: it becomes one rejected row."""
    unread: list[Input] = []
    found = False
    for file in folders.files(folder):
        try:
            for item in _inputs(file, options, depth + 1):
                found = True
                yield item
        except InputError as error:
            unread.append(_unread(file.name, str(error)))
    if not found:
        causes = "".join(f"\n{item.understood}" for item in unread[:5])
        raise InputError(f"{folder.name} holds no file of triples.{causes}")
    yield from unread


def _without(rows: Iterator[Row], options: ReadOptions) -> Iterator[Row]:
    """The rows without the fields that --columns leaves out, whatever their format."""
    dropped: dict[str, Any] = {field: None for field, column in columns.requested(options).items() if not column}
    return (row._replace(**dropped) if isinstance(row, Triple) else row for row in rows) if dropped else rows


def _unread(name: str, cause: str) -> Input:
    return Input(name, "unknown", cause, lambda: iter([Rejected(name, 0, "the file cannot be read", cause)]))


def _file_input(source: Source, options: ReadOptions) -> Input:
    with source.open() as data:
        format, understood, first_rows = understand(source, data, options)
    piped = first_rows if source.live else None

    def rows() -> Iterator[Row]:
        with source.open() as data:
            remaining = _without(piped or understand(source, data, options).rows, options)
            first = next(remaining, None)
            if first is None:
                source.warn("holds no triples.")
            else:
                yield first
                yield from remaining

    return Input(source.name, format, understood, rows, source.size or None, source.position, source.warnings)
