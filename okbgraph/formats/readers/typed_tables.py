"""Tables whose cells have types: Parquet files, workbooks and data frames."""

import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain, islice, repeat
from pathlib import Path
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.formats.readers.grids import Grid, IsHeader
from okbgraph.formats.readers.rows import as_text
from okbgraph.formats.readers.streams import Source, readable

_SAMPLE = 50


def is_parquet(start: bytes) -> bool:
    return start.startswith(b"PAR1\x15")


def is_zip(start: bytes) -> bool:
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _grid(name: str, format: str, described: str, rows: Iterable[list[Any]]) -> Grid:
    numbered = enumerate(rows, 1)
    first = list(islice(numbered, _SAMPLE))
    texts = [(line, list(map(as_text, cells))) for line, cells in first]
    sample = [(line, cells) for line, cells in texts if "".join(cells).strip()]
    return Grid(name, format, described, sample, chain(first, numbered), typed=format != "xlsx")


def named_grid(name: str, format: str, header: list[str], rows: Iterable[Iterable[Any]]) -> Grid:
    """A table whose column names stand apart from its rows. Columns that are only numbered count as unnamed."""
    grid = _grid(name, format, f"{len(header)} columns", map(list, rows))
    grid.header = [] if all(map(str.isdecimal, header)) else header
    return grid


def arrow_rows(batches: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    for batch in batches:
        yield from zip(*map(_arrow_values, batch.columns), strict=True)


def _arrow_values(column: Any) -> Iterable[Any]:
    if hasattr(column, "dictionary"):
        # A repeated text is held once, however long it is.
        texts = column.dictionary.to_pylist()
        return [None if index is None else texts[index] for index in column.indices.to_pylist()]
    is_vector = str(getattr(column.type, "value_type", "")) in ("float", "double")
    return repeat(None, len(column)) if is_vector else column.to_pylist()


def parquet_grid(source: Source) -> Grid:
    from okbgraph.formats import parquet

    file = source.on_disk()
    with readable(file.name, *parquet.ERRORS):
        layout = parquet.read_layout(Path(str(file.path)))
    file.account(max(layout.unpacked_bytes, layout.rows))

    def rows() -> Iterator[tuple[Any, ...]]:
        with readable(file.name, *parquet.ERRORS):
            for row in parquet.read_rows(Path(str(file.path)), layout):
                source.done += 1 / max(layout.rows, 1)
                yield row

    source.done = 0
    return named_grid(file.name, "parquet", layout.names, rows())


def is_workbook(file: Source) -> bool:
    """Whether a zip file is an Excel workbook. Refuses a bomb, and the office formats that are not read."""
    with readable(file.name, ValueError, NotImplementedError), zipfile.ZipFile(str(file.path)) as archive:
        file.account(sum(member.file_size for member in archive.infolist()))
        names = set(archive.namelist())
    if "xl/workbook.xml" not in names and names & {"[Content_Types].xml", "META-INF/manifest.xml"}:
        raise InputError(f"{file.name} is an office document but no xlsx workbook. Save it as xlsx or CSV.")
    return "xl/workbook.xml" in names


def sheet_grids(file: Source, is_header: IsHeader) -> list[Grid]:
    """The sheets that are not empty."""
    import openpyxl

    # A damaged workbook fails in openpyxl with errors of every kind.
    with readable(file.name, Exception), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(file.in_memory(), read_only=True, data_only=True, keep_links=False)

    def rows(sheet: Any) -> Iterator[list[str]]:
        with readable(file.name, Exception):
            height = sheet.max_row or 1
            sheet.reset_dimensions()  # some writers state them wrongly
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                file.done = number / height
                yield [_cell_text(value) for value in row]

    grids = [_grid(file.name, "xlsx", f"sheet {sheet.title}", rows(sheet)) for sheet in book.worksheets]
    grids = [grid for grid in grids if grid.sample]
    for grid in grids:
        grid.name += f" ({grid.described})" if len(grids) > 1 else ""
        grid.find_header(is_header)
    return grids


def _cell_text(value: Any) -> str:
    from openpyxl.utils.escape import unescape

    # Excel writes a control character as _x000D_.
    return unescape(value) if isinstance(value, str) and "_x0" in value else as_text(value)
