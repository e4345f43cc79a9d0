"""Whatever the user hands over, as inputs to load."""

import io
import os
import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import columns, folders, limits
from okbgraph.formats.readers.caveats import with_caveats
from okbgraph.formats.readers.delimited import delimiter_named
from okbgraph.formats.readers.detect import format_named, understand
from okbgraph.formats.readers.entries import Entry, opened_together
from okbgraph.formats.readers.graphs.nodes import OnlyNodes
from okbgraph.formats.readers.model import Input, Reading, ReadOptions, Row
from okbgraph.formats.readers.objects import read_object
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.streams import Source

_PART_OF_GRAPH = re.compile(r"nodes?|entit(y|ies)|vert(ex|ices)|edges?|rel(ation(ship)?)?s?|links?|triple(t)?s?")


def open_inputs(source: Any, options: ReadOptions) -> Iterator[Input]:
    """The inputs in a path, "-", an open file, a data frame, graph documents or an iterable of triples.

    Of several files, each is held open only while its rows are read, so the inputs can be listed first.
    """
    return open_together([source], options)


def open_together(sources: Iterable[Any], options: ReadOptions) -> Iterator[Input]:
    """The inputs in several sources. A table of nodes among them names the edges in the others, in any order."""
    columns.requested(options)
    format_named(options.format)
    if options.delimiter:
        delimiter_named(options.delimiter)
    return _inputs([_source(source) for source in sources], options)


def _source(source: Any) -> Any:
    if isinstance(source, str | os.PathLike):
        return Source.named(source)
    return Source(str(getattr(source, "name", "stream")), source) if isinstance(source, io.IOBase) else source


def _inputs(sources: list[Any], options: ReadOptions) -> Iterator[Input]:
    """What can be read only once comes last, when the node tables are known."""
    once = [
        source for source in sources if isinstance(source, Iterator) or (isinstance(source, Source) and source.live)
    ]
    others = [source for source in sources if not any(source is other for other in once)]
    tables = yield from opened_together(
        [entry for source in others for entry in _entries(source, options, len(sources) == 1)], [], bool(once)
    )
    for source in once:
        yield from opened_together(list(_entries(source, options, True)), tables, False)


def _entries(source: Any, options: ReadOptions, is_only: bool, depth: int = 0, folder: str = "") -> Iterator[Entry]:
    if not isinstance(source, Source):
        yield Entry("", lambda tables: _object_input(source, options, tables))
        return
    if not (source.path and source.path.is_dir()):
        source.refuse_bomb()
        source = folders.unpacked(source)
    if not (source.path and source.path.is_dir()):
        yield Entry(source.name, lambda tables: _file_input(source, options, tables, is_only), folder)
        return
    if depth > limits.PACKING:
        raise InputError(f"{source.name} lies within more than {limits.PACKING} archives. Unpack it first.")
    files = list(folders.files(source))
    if not files:
        raise InputError(f"{source.name} holds no file of triples.")
    for file in files:
        try:
            yield from _entries(file, options, False, depth + 1, folder or source.name)
        except InputError as error:
            yield Entry(file.name, _failing(error), folder or source.name)


def _failing(error: InputError) -> Callable[[Sequence[OnlyNodes]], Input]:
    def fail(_: Sequence[OnlyNodes]) -> Input:
        raise error

    return fail


def _request(name: str, options: ReadOptions, tables: Sequence[OnlyNodes], warn: Callable[[str], None]) -> Request:
    request = Request(format_named(options.format), columns.requested(options), columns.node_name(options), warn)
    own = [table for table in tables if _graph_name(table.name) == _graph_name(name)]
    ordered = sorted(tables, key=lambda table: (table not in own, table.name))
    return replace(request, node_tables=ordered, first_table_matches=len(own) == 1)


def _graph_name(file: str) -> str:
    return _PART_OF_GRAPH.sub("", PurePath(file).name.lower().partition(".")[0])


def _finished(rows: Iterator[Row], request: Request) -> Iterator[Row]:
    """The rows without the fields that --columns leaves out, whatever their format."""
    rows = with_caveats(rows, request)
    dropped: dict[str, Any] = {field: None for field, column in request.wanted.items() if not column}
    return (row._replace(**dropped) if isinstance(row, Triple) else row for row in rows) if dropped else rows


def _object_input(source: Any, options: ReadOptions, tables: Sequence[OnlyNodes]) -> Input:
    warnings: list[str] = []
    request = _request("", options, tables, lambda text: None if text in warnings else warnings.append(text))
    name, reading = read_object(source, request)
    return Input(name, reading.format, reading.understood, lambda: _finished(reading.rows, request), warnings=warnings)


def _file_input(source: Source, options: ReadOptions, tables: Sequence[OnlyNodes], stays_open: bool) -> Input:
    request = _request(source.name, options, tables, source.warn)

    def readings() -> Generator[Reading, None, None]:
        with source.open() as data:
            yield understand(source, data, options, request)

    source.warnings.clear()
    opened = readings()
    try:
        first = next(opened)
    except OnlyNodes as table:
        table.warnings = source.warnings
        raise
    format, understood = first.format, first.understood
    kept = first if stays_open or source.live else None
    if not kept:
        opened.close()

    def rows() -> Iterator[Row]:
        with closing(opened if kept else readings()) as current:
            remaining = _finished((kept or next(current)).rows, request)
            if (row := next(remaining, None)) is None:
                source.warn("holds no triples.")
            else:
                yield row
                yield from remaining

    return Input(source.name, format, understood, rows, source.size or None, source.position, source.warnings)
