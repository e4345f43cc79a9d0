"""Rows of a table, and records with named values, to triples."""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers import paths
from okbgraph.formats.readers.columns import Columns
from okbgraph.formats.readers.grids import Grid, filled, is_title
from okbgraph.formats.readers.ids import RowIds
from okbgraph.formats.readers.model import Reading, Rejected, Row
from okbgraph.formats.readers.rows import (
    PHRASES,
    WrittenDecimal,
    as_text,
    as_texts,
    checked,
    reject,
    triples,
    tuple_fields,
)

Convert = Callable[[int, list[Any]], Iterator[Row]]
UNNAMED_RELATION = "related to"
_MARKDOWN_RULE = re.compile(r"[-: ]{9,}")
_FENCE = re.compile(r"```\w*")
_FIELDS = set(Triple._fields)
_PLAIN_TYPES = {str, WrittenDecimal, float, type(None)}
_NAME_KEYS = ("name", "text", "label", "id", "value", "surfaceform")


def listed_sources(value: Any) -> list[str]:
    """The documents in a cell that lists several: a list, a JSON array, or names between bars."""
    if not isinstance(value, str):
        return as_texts(value)
    if value.startswith("["):
        try:
            return as_texts(json.loads(value))
        except (ValueError, RecursionError):
            if quoted := re.findall(r"'([^']*)'", value):
                return quoted
    return [name.strip() for name in re.split(r"\||<SEP>", value)]


def phrase_of(value: Any) -> tuple[str, str]:
    """The name and type of a value that is text, or a node such as {"name": ..., "type": ...}."""
    if isinstance(value, Mapping):
        name = next((value[key] for key in _NAME_KEYS if value.get(key) is not None), value.get("type"))
        kind = as_text(value.get("type"))  # "Node" is LangChain's default, which says nothing
        return ("" if isinstance(name, Mapping | list) else as_text(name)), ("" if kind == "Node" else kind)
    return as_text(value), ""


def from_values(file: str, line: int, values: Mapping[str, Any]) -> Iterator[Row]:
    """The triples of one record, given as role to value. Values may be lists and nodes."""
    if values.keys() <= _FIELDS and _PLAIN_TYPES.issuperset(map(type, values.values())):
        yield checked(file, line, [as_text(values[name]) if name in values else "" for name in Triple._fields])
        return
    fields = {role: as_text(value) for role, value in values.items()}
    parts: list[str] = []
    for role in PHRASES:
        value: Any = values.get(role)
        items = list(value) if isinstance(value, list | tuple) or getattr(value, "ndim", None) == 1 else [value]
        if len(items) > 1 and role != "object":
            yield reject(file, line, f"the {role} is a list", list(values.values()))
            return
        nodes = [phrase_of(item) for item in items] or [("", "")]
        parts += [name for name, _ in nodes]
        fields[f"{role}_type"] = fields.get(f"{role}_type") or nodes[0][1]
    if not parts[1].strip() and (fields.get("description") or fields.get("keywords")):
        parts[1] = ", ".join(as_texts(values.get("keywords"))) or UNNAMED_RELATION
    fields |= tuple_fields(parts, [phrase_of(values.get("context"))[0]]) | {"source": ""}
    sources = listed_sources(values["sources"]) if "sources" in values else as_texts(values.get("source"))
    for sentence in dict.fromkeys(as_texts(values.get("sentence")) or [fields.get("description", "")]):
        for row in triples(file, line, fields | {"sentence": sentence}, sources):
            yield row
            if isinstance(row, Rejected):
                return


def with_plural(columns: Columns, header: Sequence[str]) -> Columns:
    """Only a column whose name is plural lists several sources in its text. In `export facts` it is a count."""
    index = columns.get("source", len(header))
    if index >= len(header) or naming.key(header[index]) not in ("sources", "urls"):
        return columns
    others = {role: place for role, place in columns.items() if role != "source"}
    return others if "triples" in header else others | {"sources": index}


@lru_cache(maxsize=256)
def record_columns(keys: tuple[str, ...], wanted: tuple[tuple[str, str], ...]) -> Columns:
    return with_plural(naming.by_header(keys, dict(wanted)), keys)


def record_values(record: Mapping[Any, Any], wanted: Mapping[str, str]) -> dict[str, Any]:
    """A record's values by role."""
    record = paths.with_paths(record, wanted.values()) if wanted else record
    values = list(record.values())
    columns = record_columns(tuple(map(str, record)), tuple(wanted.items()))
    return {role: values[index] for role, index in columns.items() if index < len(values)}


def read_table(grid: Grid, wanted: Mapping[str, str]) -> Reading:
    """Read a plain table by its header, or by position if it has none."""
    if dotted := paths.below(grid.header, wanted.values()):
        return _read_paths(grid, wanted, dotted)
    if grid.header:
        columns = naming.by_header(grid.header, wanted)
        if not naming.is_complete(columns) or any(wanted[field] for field in wanted.keys() - columns.keys()):
            raise naming.unclear(grid.name, grid.header, wanted)
        if max(columns.values()) >= len(grid.header):
            raise InputError(f"{grid.name} has only {len(grid.header)} columns. Check --columns.")
    elif not grid.sample:
        return Reading(grid.format, "no content", iter(()))
    else:
        sample = [filled(cells) for _, cells in grid.sample]
        found = naming.by_position(sample, wanted)
        if found is None:
            raise naming.unclear(grid.name, next((row for row in sample if len(row) > 1), sample[0]), wanted)
        columns = found
    understood = describe(grid, columns)
    columns = with_plural(columns, grid.header)
    # A position that --columns gives says nothing of how many columns follow it.
    width = len(grid.header) or (0 if any(wanted.values()) else 4 if "confidence" in columns else 3)
    if naming.is_export(grid.header):
        grid.undo_formula_guard()
    if not grid.typed and columns.keys() <= _FIELDS:
        return Reading(grid.format, understood, _plain_rows(grid, columns, width))

    ids, has_ids = RowIds(), not columns.keys().isdisjoint(naming.BESIDE)

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        values = {role: cells[index] for role, index in columns.items() if index < len(cells)}
        return from_values(grid.name, line, ids.keyed(values) if has_ids else values)

    return Reading(grid.format, understood, converted_rows(grid, convert, width))


def _read_paths(grid: Grid, wanted: Mapping[str, str], dotted: list[str]) -> Reading:
    """Read a table in which --columns reaches into cells that hold records."""
    header = [name.strip() for name in grid.header]
    sample = [dict(zip(header, cells, strict=False)) for line, cells in grid.sample if line > grid.header_line]
    found = [path for path in dotted if any(paths.follow(row, path) is not paths.ABSENT for row in sample)]
    columns = naming.by_header([*header, *found], wanted)
    if not naming.is_complete(columns) or found != dotted:
        raise naming.unclear(grid.name, [*header, *found], wanted)

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        row = dict(zip(header, cells, strict=False))
        return from_values(
            grid.name, line, record_values(dict.fromkeys(dotted) | dict(paths.with_paths(row, dotted)), wanted)
        )

    understood = f"{grid.described}\n{naming.describe(columns, [*header, *found])}"
    return Reading(grid.format, understood, converted_rows(grid, convert, len(header)))


def describe(grid: Grid, columns: Columns) -> str:
    header = "no header" if not grid.header else f"header on line {grid.header_line}" if grid.header_line else ""
    return ", ".join(filter(None, [grid.described, header])) + "\n" + naming.describe(columns, grid.header)


def _irregular(grid: Grid, line: int, cells: list[Any], width: int) -> list[Row] | None:
    """What a blank row, a title, a header or a row with too many cells gives. None for any other row."""
    if grid.typed:
        return None if any(as_text(cell).strip() for cell in cells) else []
    texts = filled(cells)
    if not texts or line == grid.header_line or (len(texts) == 1 and _FENCE.fullmatch(texts[0])):
        return []
    if line < grid.header_line:
        return [] if is_title(texts) else [reject(grid.name, line, "above the header", texts)]
    if line == grid.header_line + 1 and grid.header and _MARKDOWN_RULE.fullmatch("".join(texts)):
        return []
    # Cells past the header have been pushed there by a delimiter, except in a workbook, where they are notes.
    if (
        0 < width < len(cells)
        and len(texts) > (len(filled(grid.header)) or width)
        and not (grid.header and grid.format == "xlsx")
    ):
        reason = f"{len(texts)} cells where {width} are expected; quote a cell that holds the delimiter"
        return [reject(grid.name, line, reason, texts)]
    if texts[1:2] == grid.header[1:2] and [texts[0].lstrip("\ufeff"), *texts[1:]] == filled(grid.header):
        return [reject(grid.name, line, "repeats the header", texts)]
    return None


def converted_rows(grid: Grid, convert: Convert, width: int = 0) -> Iterator[Row]:
    for line, cells in grid.rows:
        irregular = _irregular(grid, line, cells, width)
        yield from convert(line, cells) if irregular is None else irregular


def _plain_rows(grid: Grid, columns: Columns, width: int) -> Iterator[Row]:
    """The fast path, for cells that are all text and each fill one field."""
    pick = itemgetter(*[columns.get(name, -1) for name in Triple._fields])
    needed = max(width, max(columns.values()) + 1)
    name, header_line, second_name = grid.name, grid.header_line, grid.header[1] if grid.header[1:] else None
    for line, cells in grid.rows:
        if len(cells) != needed or line <= header_line + 1 or not cells[0].strip() or cells[1] == second_name:
            irregular = _irregular(grid, line, cells, width)
            if irregular is not None:
                yield from irregular
                continue
            cells += [""] * (needed - len(cells))
        cells.append("")
        yield checked(name, line, pick(cells))
