"""DuckDB's reading and writing, against pyarrow's."""

import datetime
import decimal
import math

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from okbgraph.core.errors import InputError
from okbgraph.formats import parquet
from okbgraph.formats.readers.streams import Source
from okbgraph.formats.readers.typed_tables import parquet_grid

COLUMNS = {
    'a "text"': ["知識 😀", None],
    "kind": pa.array(["x", "x"]).dictionary_encode(),
    "bytes": [b"\xff", None],
    "day": [datetime.date(1020, 1, 2), None],
    "moment": [datetime.datetime(2020, 1, 2, 3, tzinfo=datetime.UTC), None],
    "price": [decimal.Decimal("1.50"), None],
    "sources": [["a", None], []],
    "nested": [{"id": 1, "names": ["x"]}, None],
}


@pytest.mark.parametrize("compression", ["none", "snappy", "gzip", "brotli", "lz4", "zstd"])
def test_it_reads_that_one_file_as_pyarrow_does(tmp_path, compression):
    (folder := tmp_path / "year=2020").mkdir()
    table = pa.table(COLUMNS | {"vector": [[0.5], [0.25]]})
    pq.write_table(table, path := folder / "it's [a]*.parquet", compression=compression)
    pq.write_table(table.slice(1), folder / "it's a.parquet")
    layout = parquet.read_layout(path)
    read = [dict(zip(layout.names, row, strict=True)) for row in parquet.read_rows(path, layout)]
    assert read == [row | {"vector": None} for row in table.to_pylist()]


def test_pyarrow_reads_what_it_writes(tmp_path):
    columns = {'a "b"; --': str, "score": float, "names": list}
    rows = [("2020-01-02\0😀" + "x" * 3_000_000, -math.inf, ["NULL"]), ("null", 0.1 + 0.2, None)]
    for written in (rows, []):
        with (tmp_path / "out").open("wb") as file:
            parquet.write_rows(columns, written, file)
        table = pq.read_table(tmp_path / "out")
        assert (table.column_names, [tuple(row.values()) for row in table.to_pylist()]) == (list(columns), written)


def test_a_bomb_and_a_damaged_file_are_refused(tmp_path):
    pq.write_table(pa.table({"a": ["x" * 70_000_000]}), path := tmp_path / "file", compression="zstd")
    with pytest.raises(InputError, match="expands past the limit"):
        parquet_grid(Source.named(path))
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(InputError, match="damaged or cut short"):
        parquet_grid(Source.named(path))
