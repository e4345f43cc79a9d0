"""Plain tables other than triples: gold, labels, seeds, decisions and ontologies."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import json_values, typed_tables
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.grids import Grid, IsHeader, filled, text_grid
from okbgraph.formats.readers.rows import as_text
from okbgraph.formats.readers.streams import Source

Record = tuple[int, dict[str, str]]

_TRUTHS = dict.fromkeys(("1", "1.0", "true", "yes", "same"), True) | dict.fromkeys(
    ("0", "0.0", "false", "no", "different"), False
)


def read_records(path: str | os.PathLike[str], required: Sequence[str]) -> Iterator[Record]:
    """Each row's line number, and its cells by lower-cased header. An empty cell is ""."""
    return _records(Source.named(path), [name.lower() for name in required])


def truth(record: dict[str, str], column: str, place: str) -> bool | None:
    """A cell that says yes or no. None if it is empty."""
    text = record.get(column, "").strip().lower()
    if text and text not in _TRUTHS:
        raise InputError(f"{place}: `{column}` must be true, false, 1 or 0, not {record[column]!r}.")
    return _TRUTHS.get(text)


def _name(header: str) -> str:
    return "_".join(header.lower().split())


def _records(source: Source, required: list[str]) -> Iterator[Record]:
    def is_header(row: Sequence[str]) -> bool:
        return set(map(_name, row)) >= set(required) and len(filled(row)) > (0 if required else 1)

    source.refuse_bomb()
    with source.open() as data:
        if typed_tables.is_parquet(data.peek(5)):
            yield from _grid_records(typed_tables.parquet_grid(source), required)
            return
        if typed_tables.is_zip(data.peek(5)):
            yield from _sheet_records(source.on_disk(), is_header, required)
            return
        text = Text(source, data, None)
        while text.extend():
            pass
        if json_values.is_json(text):
            values = json_values.line_values(text) if json_values.is_json_lines(text) else json_values.Document(text)
            yield from _json_records(source.name, values, required)
        else:
            grid = text_grid(text, None, is_header)
            if not grid.header:  # then the row that comes closest shows what is missing
                grid = text_grid(text, None, lambda row: not set(required).isdisjoint(map(_name, row)))
            yield from _grid_records(grid, required)


def _sheet_records(file: Source, is_header: IsHeader, required: list[str]) -> Iterator[Record]:
    if not typed_tables.is_workbook(file):
        raise InputError(f"{file.name} is a zip archive. Unpack it, and give the table.")
    grids = typed_tables.sheet_grids(file, is_header)
    if not grids:
        raise _lacking(file.name, [], required)
    return _grid_records(next((grid for grid in grids if grid.header), grids[0]), required)


def _lacking(place: str, names: Iterable[str], required: list[str]) -> InputError:
    names = list(names)
    missing = ", ".join(name for name in required if name not in names)
    has = ", ".join(name[:40] for name in names[:20]) or "none"
    return InputError(f"{place} has no column {missing}. It needs the columns {', '.join(required)}, and has {has}.")


def _grid_records(grid: Grid, required: list[str]) -> Iterator[Record]:
    first = grid.sample[0] if grid.sample else (0, [])
    header_line, header = (grid.header_line, grid.header) if grid.header else first
    names = [_name(cell) for cell in filled(header)]
    if not set(names) >= set(required):
        raise _lacking(grid.name, names, required)
    grid.undo_formula_guard()  # these tables are often okbgraph's own CSV, edited
    for line, cells in grid.rows:
        cells = list(map(as_text, cells)) if grid.typed else cells
        if line <= header_line or not "".join(cells).strip():
            continue
        if "".join(cells[len(header) :]).strip():
            raise InputError(f"{grid.name}, line {line}: more cells than the header's {len(names)}.")
        yield line, dict(zip(names, cells + [""] * (len(names) - len(cells)), strict=False))


def _json_records(name: str, values: Iterable[tuple[int, Any]], required: list[str]) -> Iterator[Record]:
    for line, value in values:
        if not isinstance(value, dict):
            cause = value.reason if isinstance(value, json_values.Broken) else "not a JSON object"
            raise InputError(f"{name}, line {line}: {cause}.")
        record = {_name(key): as_text(cell) for key, cell in value.items()}
        if not record.keys() >= set(required):
            raise _lacking(f"{name}, line {line},", record, required)
        yield line, record
