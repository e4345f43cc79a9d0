import pytest

from okbgraph import InputError
from okbgraph.cli.look import query


def test_a_query_is_saved_in_the_format_of_the_files_ending(kb, tmp_path):
    query(kb, "RETURN '=1' AS a, [2] AS b", output=tmp_path / "rows.jsonl")
    assert (tmp_path / "rows.jsonl").read_text() == '{"a": "=1", "b": [2]}\n'


def test_a_query_does_not_run_if_its_rows_cannot_be_saved(kb, tmp_path):
    with pytest.raises(InputError, match="holds a graph"):
        query(kb, "CREATE (n:Note) RETURN n", write=True, output=tmp_path / "rows.ttl")
    assert not kb.query("MATCH (n:Note) RETURN n")
