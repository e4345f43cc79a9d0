"""Parquet files, read and written by DuckDB, which takes less than half the space of pyarrow."""

import glob
import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import IO, Any, NamedTuple

import duckdb

ERRORS = (duckdb.Error, ValueError, OverflowError)
_TYPES = {int: "BIGINT", float: "DOUBLE", bool: "BOOLEAN", list: "VARCHAR[]"}
_VECTORS = ("FLOAT[]", "DOUBLE[]")
# Few, since a long text that the file holds once is copied into each row.
_ROWS_AT_ONCE = 64
_SETTINGS: dict[str, Any] = {
    "threads": 1,
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "temp_directory": "",
}
_TABLE = "read_parquet($file, hive_partitioning = false)"


class Layout(NamedTuple):
    names: list[str]
    types: list[str]
    rows: int
    unpacked_bytes: int


def read_layout(path: Path) -> Layout:
    file = {"file": _as_pattern(path)}
    with _connection() as database:
        columns = database.execute(f"DESCRIBE SELECT * FROM {_TABLE}", file).fetchall()
        (rows,) = database.execute("SELECT num_rows FROM parquet_file_metadata($file)", file).fetchall()[0]
        (size,) = database.execute("SELECT sum(total_uncompressed_size) FROM parquet_metadata($file)", file).fetchall()[
            0
        ]
    return Layout([column[0] for column in columns], [column[1] for column in columns], rows, size or 0)


def read_rows(path: Path, layout: Layout) -> Iterator[tuple[Any, ...]]:
    """Embeddings are not read, and come as None."""
    cells = ", ".join("NULL" if kind in _VECTORS else f"#{number}" for number, kind in enumerate(layout.types, 1))
    with _connection() as database:
        database.execute(f"SELECT {cells} FROM {_TABLE}", {"file": _as_pattern(path)})
        while rows := database.fetchmany(_ROWS_AT_ONCE):
            yield from rows


def write_rows(columns: Mapping[str, type], rows: Iterable[Sequence[Any]], file: IO[bytes]) -> None:
    """By way of JSON Lines in a temporary folder: DuckDB takes Python's rows only one slow statement at a time."""
    keys = [f"c{number}" for number in range(len(columns))]
    types = {key: _TYPES.get(kind, "VARCHAR") for key, kind in zip(keys, columns.values(), strict=True)}
    named = ", ".join(f"{key} AS {_quoted(name)}" for key, name in zip(keys, columns, strict=True))
    with tempfile.TemporaryDirectory(prefix="okbgraph-") as folder, _connection() as database:
        lines, packed, longest = Path(folder, "rows.jsonl"), Path(folder, "rows.parquet"), 1 << 20
        with lines.open("w", encoding="ascii") as spool:
            for row in rows:
                longest = max(longest, spool.write(json.dumps(dict(zip(keys, row, strict=True))) + "\n"))
        source = "read_ndjson($file, columns = $types, maximum_object_size = $longest, hive_partitioning = false)"
        given = {"file": _as_pattern(lines), "types": types, "longest": 2 * longest}
        target = str(packed).replace("'", "''")
        database.execute(f"COPY (SELECT {named} FROM {source}) TO '{target}' (FORMAT parquet)", given)
        with packed.open("rb") as written:
            shutil.copyfileobj(written, file)


def _connection() -> "closing[duckdb.DuckDBPyConnection]":
    database = duckdb.connect(config=_SETTINGS)
    database.execute("SET enable_progress_bar = false; SET TimeZone = 'UTC'")
    return closing(database)


def _as_pattern(path: Path) -> str:
    """DuckDB takes a file's name for a pattern, or for an address."""
    return glob.escape(str(path.absolute()))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
