"""Seeded properties of the parsers: what is written is read back, and damage never crashes them."""

import csv
import io
import json
import math

import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import streams
from okbgraph.formats.readers.delimited import Splitter

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)
AWKWARD = st.text(st.sampled_from("ab é\"'\t\n\r,;|=\\\x00\u2028😀"), max_size=6)
PHRASE = AWKWARD.filter(str.strip)
ROWS = st.lists(st.tuples(PHRASE, PHRASE, PHRASE), min_size=1, max_size=5)
WORDS = st.text(st.sampled_from('ab é",()[]'), min_size=1, max_size=8).map(str.strip).filter(bool)
SEEDS = [
    b'subject,relation,object,confidence\na,"b\nc",d,0.5\n',
    b'a\t"b"\tc\nd\te\tf\n',
    b'{"docId": "d", "sentences": [{"openie": [{"subject": "a", "relation": "b", "object": ["c"]}], "tokens": []}]}',
    b'{"triple": ["a", "b", "c"], "src_sentences": ["s"]}\n["a", "b", "c", 0.5]\n',
    b'{"nodes": [{"id": 1}], "relations": [["a", "b", "c"]], "relations_chunk_ids": {"a-b-c": [["d", 1]]}}',
    b"s\n0.9 Context(x,List([0, 1))):(a; b; L:c)\n\n0.5: (a; b; c)[attrib=d]\n",
    b'<graphml><key id="k" attr.name="label"/><node id="a"/>'
    b'<edge source="a" target="a"><data key="k">b</data></edge></graphml>',
    b'<urn:a> <urn:b> "c\\u00e9"@en .\n',
    b'n,r,m\n(:A {name: a}),[:B {c: "d"}],(:A {id: 1})\n',
    b",0,1,2\n0,a,b,c\n",
    b"_id,_labels,name,_start,_end,_type\n0,:A,a,,,\n,,,0,0,B\n",
    b'{"type":"node","id":"0","labels":[]}\n{"type":"relationship","label":"B","start":{"id":"0"},"end":{"id":"0"}}\n',
    b'<gexf><node id="a" label="b"/><edge source="a" target="a" label="c"/></gexf>',
    b'@prefix x: <urn:x:> .\nx:a x:b [ x:name "c" ], (1 2) .\n',
    b'/a/x\t/r/B\t/c/en/a\t/c/en/c\t{"surfaceText": "d"}\n',
    b"Entity\tRelation\tValue\tProbability\nconcept:a:b\tconcept:c\tconcept:d:e\t[0.5, 1]\n",
]
KEYS = st.sampled_from(
    [
        *("subject", "relation", "object", "source", "target", "sources", "sentence", "context", "confidence"),
        *("triple", "triples", "extraction", "openie", "tokens", "nodes", "edges", "relations", "relations_chunk_ids"),
        *("docs", "extracted_triples", "passage", "properties", "columns", "data", "id", "name", "0"),
        *("labels", "type", "label", "start", "end", "identity", "segments", "graph_dict", "elements", "@id", "@graph"),
    ]
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers(0, 2) | st.floats() | st.sampled_from(["a", "", "[", "\ud800"]),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner, max_size=5),
    max_leaves=15,
)


def written(rows, delimiter):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue()


@seeded
@given(st.lists(st.lists(AWKWARD, min_size=2, max_size=4), max_size=5), st.sampled_from("\t,;|"))
def test_the_splitter_undoes_the_csv_module(rows, delimiter):
    lines = io.StringIO(written(rows, delimiter), newline="")
    assert [cells for _, cells in Splitter(lines, delimiter)] == rows


@seeded
@given(ROWS, st.sampled_from("\t,;"), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.integers(1, 9))
def test_a_table_is_read_back_however_its_bytes_arrive(load, rows, delimiter, encoding, size):
    class Trickle(io.BytesIO):
        def read1(self, _):
            return super().read1(size)

    if delimiter == "\t":  # tabs inside cells that also hold line ends or quotes can look like stray quotes
        rows = [tuple(cell.replace("\t", "t") for cell in row) for row in rows]
    assert load(Trickle(written([Triple._fields[:3], *rows], delimiter).encode(encoding))).phrases == rows


@seeded
@given(st.lists(st.tuples(WORDS, WORDS, WORDS), min_size=1, max_size=6))
def test_unquoted_tab_separated_rows_never_run_together(read, rows):
    result = read("subject\trelation\tobject\n" + "".join("\t".join(row) + "\n" for row in rows))
    assert len(result.triples) + len(result.rejected) == len(rows)


@seeded
@given(st.lists(st.tuples(WORDS, WORDS, WORDS), min_size=1, max_size=4), st.sampled_from(["0.5: ", "0,50: ", "0.5 "]))
def test_bracketed_tuples_are_read_back(read, rows, score):
    assert read("".join(f"A sentence .\n{score}({'; '.join(row)})\n\n" for row in rows)).phrases == rows


@seeded
@given(ROWS, st.sampled_from([None, 0, 2]), st.booleans(), st.integers(1, 40))
def test_json_is_read_back_across_any_chunk_boundary(read, rows, indent, wrapped, size):
    content = json.dumps({"version": 1.25e30, "triples": rows} if wrapped else rows, indent=indent)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(streams, "BLOCK", size)
        patch.setattr(streams.Bytes.read, "__defaults__", (size,))
        patch.setattr("okbgraph.formats.readers.decoding.BLOCK", 20)
        assert read(content).phrases == rows


@seeded
@given(PHRASE)
def test_ntriples_literals_agree_with_rdflib(read, text):
    graph = rdflib.Graph().add((rdflib.URIRef("urn:x:a"), rdflib.URIRef("urn:x:b"), rdflib.Literal(text)))
    assert read(graph.serialize(format="nt")).phrases == [("a", "b", text)]


def assert_storable_or_refused(read, content):
    try:
        result = read(content)
    except InputError as error:
        assert "dump" in str(error)
        return
    for triple in result.triples:
        assert all(phrase.strip() for phrase in triple[:3])
        assert all(text is None or (type(text) is str and text.encode()) for text in triple[:9])
        assert triple.confidence is None or math.isfinite(triple.confidence)


@settings(seeded, max_examples=600)
@given(st.sampled_from(SEEDS), st.lists(st.tuples(st.integers(0, 120), st.integers(0, 4), st.binary(max_size=3))))
def test_a_damaged_file_gives_storable_triples_or_a_message(read, content, edits):
    for place, length, inserted in edits:
        content = content[:place] + inserted + content[place + length :]
    assert_storable_or_refused(read, content)


@settings(seeded, max_examples=400)
@given(st.lists(JSON, max_size=3) | st.dictionaries(KEYS, JSON, max_size=5))
def test_any_json_gives_storable_triples_or_a_message(read, value):
    assert_storable_or_refused(read, json.dumps(value))
