"""Rows to TSV, CSV, JSON Lines and Parquet."""

import csv
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.report import UNSAFE_CHARACTERS, printable
from okbgraph.formats.formulas import guard
from okbgraph.formats.writers.targets import TABLE_FORMATS, binary_output, is_terminal, text_output

Rows = Iterable[Sequence[Any]]
_JSON = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=str)
# JSON allows these unescaped, but they drive terminals or end a line for some readers.
_UNSAFE_IN_JSON = re.compile(f"[{UNSAFE_CHARACTERS}]")


def write_table(columns: Mapping[str, type], rows: Rows, target: Path | None, format: str) -> int:
    """Write rows as they come, to standard output if there is no target. Returns their number."""
    if format not in TABLE_FORMATS:
        raise InputError(f"{format} holds a graph, not a table. Use one of {', '.join(TABLE_FORMATS)}.")
    count = 0

    def counted() -> Iterator[Sequence[Any]]:
        nonlocal count
        for row in rows:
            count += 1
            yield row

    if format == "parquet":
        _write_parquet(columns, counted(), target)
    elif format == "jsonl":
        with text_output(target) as write:
            for row in counted():
                line = as_json(dict(zip(columns, row, strict=True)))
                write(_UNSAFE_IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", line) + "\n")
    else:
        _write_delimited(list(columns), counted(), target, format)
    return count


def as_json(value: Any) -> str:
    try:
        return _JSON.encode(value)
    except ValueError:
        return _JSON.encode(_finite(value))


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_cell(value: Any) -> str:
    if value is None:
        return ""
    return as_json(value) if isinstance(value, bool | list | tuple | dict) else str(value)


def _write_delimited(header: list[str], rows: Rows, target: Path | None, format: str) -> None:
    change: Callable[[str], str] = guard if format == "csv" else str
    terminal = is_terminal(target)

    def cells(row: Sequence[Any]) -> list[str]:
        texts = [change(value) if isinstance(value, str) else as_cell(value) for value in row]
        return list(map(printable, texts)) if terminal else texts

    with text_output(target) as write:
        # The dialect's own line ending makes it quote both CR and LF; TSV then ends in LF, for cut and awk.
        sink = write if format == "csv" and not terminal else lambda line: write(line[:-2] + "\n")
        writer = csv.writer(SimpleNamespace(write=sink), "excel" if format == "csv" else "excel-tab")
        writer.writerow(cells(header))
        writer.writerows(map(cells, rows))


def _write_parquet(columns: Mapping[str, type], rows: Iterator[Sequence[Any]], target: Path | None) -> None:
    from okbgraph.formats import parquet

    if is_terminal(target):
        raise InputError("Parquet is binary. Write it to a file with -o, or to a pipe.")
    if object in columns.values():
        # A column's type is fixed before the first row is written, and only all its values can tell it.
        held = list(rows)
        kinds = [_common_type(row[index] for row in held) for index in range(len(columns))]
        columns = {name: kinds[i] if kind is object else kind for i, (name, kind) in enumerate(columns.items())}
        rows = iter(held)
    mixed = [kind is object for kind in columns.values()]
    cells = (
        [
            as_cell(value) if is_mixed and value is not None else value
            for is_mixed, value in zip(mixed, row, strict=True)
        ]
        for row in rows
    )
    with binary_output(target) as file:
        parquet.write_rows(columns, cells, file)


def _common_type(values: Iterable[Any]) -> type:
    kinds = {
        object if isinstance(value, list) and not all(isinstance(item, str) for item in value) else type(value)
        for value in values
        if value is not None
    }
    return kinds.pop() if len(kinds) == 1 and kinds <= {str, int, float, bool, list} else object
