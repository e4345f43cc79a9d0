"""Text and JSON on standard output."""

import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.report import printable


def say(*lines: str) -> None:
    for line in lines:
        print(printable(line))


def say_json(value: Any) -> None:
    print(json.dumps(_plain(value), indent=2, default=str))


def say_fields(values: dict[str, Any]) -> None:
    width = max(map(len, values)) + 2
    say(*(f"{name + ':':{width}}{_cell(value)}" for name, value in values.items() if value is not None))


def say_table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Aligned on a terminal, and otherwise as `export` writes."""
    if sys.stdout.isatty():
        say_aligned(columns, rows)
    else:
        from okbgraph.formats.writers import write_table

        write_table(dict.fromkeys(columns, object), rows, None, "tsv")


def table_saver(target: Path) -> Callable[[Sequence[str], Sequence[Sequence[Any]]], int]:
    """Refuses at once a file whose ending names no table format."""
    from okbgraph.formats.writers import TABLE_FORMATS, output_format, write_table

    if (format := output_format(target, None)) not in TABLE_FORMATS:
        raise InputError(f"{format} holds a graph, and a query gives a table. Use one of {', '.join(TABLE_FORMATS)}.")
    return lambda columns, rows: write_table(dict.fromkeys(columns, object), rows, target, format)


def say_aligned(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column in columns:
        table.add_column(Text(printable(column)), overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(_cell(value))) for value in row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def _cell(value: Any) -> str:
    if isinstance(value, bool | list | dict):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else str(value)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        named = {field.name: getattr(value, field.name) for field in fields(value)}
        derived = (name for name, member in vars(type(value)).items() if isinstance(member, property))
        return _plain(named | {name: getattr(value, name) for name in derived})
    if isinstance(value, dict) or hasattr(value, "_asdict"):
        return {key: _plain(item) for key, item in (value if isinstance(value, dict) else value._asdict()).items()}
    if isinstance(value, float) and not abs(value) < float("inf"):
        return None
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value
