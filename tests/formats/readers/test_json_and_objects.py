import dataclasses
import io
import json
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple

ROWS = [("Bo", "founded", "Acme"), ("NA", "is", "007")]
FRAME = pd.DataFrame(ROWS, columns=["Subject", "predicate", "object"])
RECORDS = FRAME.to_dict("records")
JSON_SHAPES = {
    "records": json.dumps(RECORDS, indent=2),
    "lists": json.dumps(ROWS),
    "lines of records": "\n".join(map(json.dumps, RECORDS)),
    "lines of lists": "\n\n".join(map(json.dumps, ROWS)),
    "documents one after another": "".join(json.dumps(record, indent=1) for record in RECORDS),
    "wrapped": json.dumps({"count": 2, "data": {"triples": RECORDS}}, indent=1),
    "fenced": f"```json\n{json.dumps(RECORDS, indent=1)}\n```",
    "fenced lines": "```\n" + "\n".join(map(json.dumps, RECORDS)) + "\n```\n",
    "pandas columns": FRAME.to_json(),
    "pandas split": FRAME.to_json(orient="split"),
    "lists by column": json.dumps(FRAME.to_dict("list")),
}


@pytest.mark.parametrize("shape", JSON_SHAPES)
def test_shapes_of_json(read, shape):
    result = read(JSON_SHAPES[shape])
    assert (result.triples, result.rejected) == ([Triple(*row) for row in ROWS], [])


def test_json_numbers_stay_as_written(read):
    assert read('[["a", "is", 1e5], ["a", "is", 1.10, 0.5]]').triples == [
        Triple("a", "is", "1e5"),
        Triple("a", "is", "1.10", confidence=0.5),
    ]


def test_triples_inherit_from_their_container(read):
    result = read(json.dumps({"triples": ROWS[:1], "doc_id": "d1", "text": "Bo founded Acme."}))
    assert result.triples == [Triple(*ROWS[0], "d1", "Bo founded Acme.")]


def test_broken_json_lines_cost_only_themselves(read):
    good = json.dumps(RECORDS[0])
    lines = ['{"subject": "cut', good, good, "7", '{"note": 1}', '["a", "b", "\\ud800"]', '["a", "b"]']
    result = read("\n".join(lines))
    assert result.phrases == [ROWS[0], ROWS[0]]
    assert [line for line, _ in result.rejected] == [1, 4, 5, 6, 7]


def test_rejections_in_a_json_document_have_lines(read):
    assert read('{"triples": [\n["a", "b", "c"],\n["a", "b"]\n]}').rejected == [(3, "no object")]


def test_a_json_document_that_is_cut_short_is_an_error(read):
    with pytest.raises(InputError, match=r"line 9: not valid JSON, or cut short"):
        read(JSON_SHAPES["records"][:-30])


@dataclasses.dataclass
class Statement:
    head: str
    relation: str
    tail: str


OBJECTS = {
    "tuples": lambda: iter(ROWS),
    "triples": lambda: [Triple(*row) for row in ROWS],
    "dicts": lambda: RECORDS,
    "dataclasses": lambda: [Statement(*row) for row in ROWS],
    "named tuples": lambda: FRAME.itertuples(),
    "array": lambda: np.array(ROWS),
    "pandas": lambda: FRAME.assign(source=pd.NA, confidence=np.nan),
    "pandas without names": lambda: pd.DataFrame(ROWS),
    "Arrow": lambda: pa.Table.from_pandas(FRAME),
    "kg-gen's graph": lambda: SimpleNamespace(relations=set(ROWS)),
    "binary file": lambda: io.BytesIO(FRAME.to_csv().encode()),
    "text file": lambda: io.StringIO(FRAME.to_csv()),
}


@pytest.mark.parametrize("kind", OBJECTS)
def test_python_objects(load, kind):
    result = load(OBJECTS[kind]())
    assert (result.triples, result.rejected) == ([Triple(*row) for row in ROWS], [])


def test_items_that_are_no_triples_are_listed(load):
    result = load([("a", "b"), "abc", None, Triple("a", "b", "c", "", confidence=float("nan")), ("a", "b", "\ud800")])
    assert result.triples == [Triple("a", "b", "c")]
    assert [line for line, _ in result.rejected] == [1, 2, 3, 5]


def test_what_is_not_iterable_is_refused(load):
    with pytest.raises(InputError, match="Cannot read triples from int"):
        load(7)


def test_langchain_graph_documents(load, read):
    edge = {"source": {"id": "Bo", "type": "Person"}, "target": {"id": 7, "type": "Firm"}, "type": "FOUNDED"}
    saved = {
        "nodes": [edge["source"], edge["target"]],
        "relationships": [edge | {"properties": {"confidence": 0.5}}],
        "source": {"page_content": "Bo founded 7.", "metadata": {"source": "a.txt"}},
    }
    ends = {end: SimpleNamespace(**edge[end]) for end in ("source", "target")}
    document = SimpleNamespace(
        relationships=[SimpleNamespace(**saved["relationships"][0] | ends)], source=SimpleNamespace(**saved["source"])
    )
    expected = [Triple("Bo", "FOUNDED", "7", "a.txt", subject_type="Person", object_type="Firm", confidence=0.5)]
    assert load(document).triples == load([document]).triples == read(json.dumps([saved])).triples == expected
