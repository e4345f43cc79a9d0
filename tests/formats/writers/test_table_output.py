import csv
import gzip
import io
import json
import os
import sys
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.formats.writers import TABLE_FORMATS, output_format, write_table

COLUMNS = {"name": str, "triples": int, "belief": float, "inverse": bool, "aliases": list}
ROWS = [('Zoë "Z"\tEk\r', 2, -0.5, True, ["Zoë", "Z"]), ("=1+1", None, None, False, [])]
EXPORTED = dict.fromkeys(Triple._fields, str) | {"confidence": float}
EXPORTED |= dict.fromkeys(["id", "subject_id", "predicate_id", "object_id"], str)

TEXT = st.text(st.sampled_from("a é'=+-@\"\t\n\r,;|[\\\x00\x1b\ufeff\u2028😀"), min_size=1, max_size=6)
PHRASE = (TEXT | st.sampled_from(["NA", "007", "'=a", "concept:a:b", "subject", '["a"]'])).filter(str.strip)
SCORE = st.none() | st.floats(allow_nan=False, allow_infinity=False)
TRIPLES = st.lists(st.tuples(*[PHRASE] * 3, *[st.none() | TEXT] * 6, SCORE).map(lambda row: Triple(*row)), max_size=4)


def ingested(path):
    return [row for item in open_inputs(path, ReadOptions()) for row in item.rows()]


@pytest.mark.parametrize("format", TABLE_FORMATS)
@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(triples=TRIPLES)
def test_exported_triples_come_back_the_same(tmp_path_factory, format, triples):
    path = tmp_path_factory.getbasetemp() / "exported"
    assert write_table(EXPORTED, [(*t, t.id, "e1", None, "e2") for t in triples], path, format) == len(triples)
    assert ingested(path) == triples


def test_a_foreign_csv_keeps_its_apostrophes(tmp_path):
    (path := tmp_path / "foreign.csv").write_text("subject,relation,object\n'=a,'tis,''-b\n")
    assert ingested(path) == [Triple("'=a", "'tis", "''-b")]


def test_tsv_is_verbatim(tmp_path):
    write_table(COLUMNS, ROWS, path := tmp_path / "out", "tsv")
    with path.open(newline="", encoding="utf-8") as file:
        assert list(csv.reader(file, "excel-tab")) == [
            list(COLUMNS),
            [ROWS[0][0], "2", "-0.5", "true", '["Zoë", "Z"]'],
            ["=1+1", "", "", "false", "[]"],
        ]


def test_csv_guards_formulas_but_not_numbers(tmp_path):
    texts = ["=1+1", "+x", "-x", "@x", "\t=x", " =x", "＝x"]
    write_table({"=name": str, "belief": float}, [(text, -0.5) for text in [*texts, "'tis"]], tmp_path / "out", "csv")
    table = pd.read_csv(tmp_path / "out")
    assert table["'=name"].tolist() == [*("'" + text for text in texts), "'tis"]
    assert set(table["belief"]) == {-0.5}


def test_json_lines_and_parquet_keep_types(tmp_path):
    records = [dict(zip(COLUMNS, row, strict=True)) for row in ROWS]
    write_table(COLUMNS, ROWS, tmp_path / "out.jsonl.gz", "jsonl")
    assert list(map(json.loads, gzip.decompress((tmp_path / "out.jsonl.gz").read_bytes()).splitlines())) == records
    write_table(COLUMNS, ROWS, tmp_path / "out", "parquet")
    assert pq.read_table(tmp_path / "out").to_pylist() == records


def test_query_results_of_any_type(tmp_path):
    columns = dict.fromkeys(["count", "mixed", "score"], object)
    rows = [(1, {"a": [1]}, float("nan")), (None, "b", 0.5)]
    write_table(columns, rows, tmp_path / "out", "parquet")
    table = pq.read_table(tmp_path / "out").to_pydict()
    assert (table["count"], table["mixed"]) == ([1, None], ['{"a": [1]}', "b"])
    write_table(columns, rows, tmp_path / "out", "jsonl")
    assert json.loads((tmp_path / "out").read_text().splitlines()[0]) == {
        "count": 1,
        "mixed": {"a": [1]},
        "score": None,
    }


@pytest.mark.parametrize("format", ["tsv", "csv", "jsonl"])
def test_a_terminal_gets_utf8_without_control_characters(monkeypatch, format):
    class Terminal(io.TextIOWrapper):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdout", terminal := Terminal(io.BytesIO(), "ascii"))
    write_table({"name": str, "aliases": list}, [("é\x1b[2J\x9b\r", ["\x9b\u202e"])], None, format)
    shown = terminal.buffer.getvalue().decode()
    assert "é" in shown
    assert not set(shown) & set("\x1b\x9b\r\u202e")


@pytest.mark.parametrize("format", TABLE_FORMATS)
def test_a_failure_leaves_the_old_file(tmp_path, format):
    def failing():
        yield ROWS[0]
        raise KeyboardInterrupt

    (path := tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_table(COLUMNS, failing(), path, format)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_link_and_a_file_mode_survive(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_table({"a": str}, [("b",)], link, "tsv")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "a\nb\n", 0o600)


@pytest.mark.parametrize(("format", "start"), [("tsv", b"a\nb\n"), ("parquet", b"PAR1")])
def test_a_pipe_is_written_in_place(format, start):
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb") as pipe, os.fdopen(writing, "wb"):
        write_table({"a": str}, [("b",)], Path(f"/dev/fd/{writing}"), format)
        assert pipe.read(4) == start


def test_an_unwritable_target_is_explained(tmp_path):
    with pytest.raises(InputError, match=r"Cannot write .*No such file"):
        write_table(COLUMNS, ROWS, tmp_path / "missing" / "out.tsv", "tsv")


def test_the_format_follows_the_flag_and_then_the_ending():
    names = ["a.CSV", "a.jsonl.gz", "a.ttl", "a.txt", "a"]
    assert [output_format(Path(name), None) for name in names] == ["csv", "jsonl", "ttl", "tsv", "tsv"]
    assert (output_format(Path("a.csv"), "turtle"), output_format(None, None)) == ("ttl", "tsv")
    with pytest.raises(InputError, match="Cannot write xlsx"):
        output_format(Path("a.xlsx"), None)
