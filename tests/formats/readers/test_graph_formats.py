import json
import shutil

import networkx as nx
import pandas as pd
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple


def graphrag_folder(folder, prefix, name_column, documents_column):
    folder.mkdir()
    tables = {
        "entities": {name_column: ["BO", "ACME"], "type": ["PERSON", "ORGANIZATION"]},
        "relationships": {
            "source": ["BO"],
            "target": "ACME",
            "description": "Bo founded Acme.",
            "weight": 7.0,
            "text_unit_ids": [["u1", "u2", "u3"]],
        },
        "text_units": {"id": ["u1", "u2", "u3"], **documents_column},
        "documents": {"id": ["d1", "d2"], "title": ["a.txt", "b.txt"]},
        "communities": {"id": ["c1"]},
    }
    for table, columns in tables.items():
        pd.DataFrame(columns).to_parquet(folder / f"{prefix}{table}.parquet")
    (folder / "stats.json").write_text('{"total_runtime": 1}')
    return folder


@pytest.mark.parametrize(
    "version",
    [
        ("create_final_", "name", {"document_ids": [["d1"], ["d1"], ["d2"]]}),
        ("", "title", {"document_ids": [["d1"], ["d1"], ["d2"]]}),
        ("", "title", {"document_id": ["d1", "d1", "d2"]}),
    ],
)
def test_graphrag_output(load, tmp_path, version):
    folder = graphrag_folder(tmp_path / "output", *version)
    edge = Triple("BO", "related to", "ACME", None, "Bo founded Acme.", None, None, "PERSON", "ORGANIZATION")
    zipped = shutil.make_archive(tmp_path / "zipped", "zip", tmp_path, "output")
    for source in (folder, folder / f"{version[0]}relationships.parquet", zipped):
        result = load(source)
        assert result.triples == [edge._replace(source="a.txt"), edge._replace(source="b.txt")]
        assert (result.format, result.rejected) == ("graphrag", [])


def lightrag_graph(folder, quote, **edge):
    graph = nx.Graph()
    for name, kind in (("Bo", "person"), ("Acme", "UNKNOWN")):
        graph.add_node(quote + name + quote, entity_type=quote + kind + quote, source_id="chunk-1")
    graph.add_edge(*graph, weight=9.0, source_id="chunk-1<SEP>chunk-2", **edge)
    nx.write_graphml(graph, folder / "graph_chunk_entity_relation.graphml")
    chunks = {"chunk-1": {"full_doc_id": "doc-1"}, "chunk-2": {"full_doc_id": "doc-1"}}
    (folder / "kv_store_text_chunks.json").write_text(json.dumps(chunks))
    return folder


def test_lightrag_with_file_paths(load, tmp_path):
    result = load(lightrag_graph(tmp_path, "", description="One.<SEP>Two.", keywords="", file_path="a.txt<SEP>b.txt"))
    edge = Triple("Bo", "related to", "Acme", sentence="One. Two.", subject_type="person")
    assert result.triples == [edge._replace(source="a.txt"), edge._replace(source="b.txt")]
    assert (result.format, result.rejected) == ("lightrag", [])


def test_early_lightrag_with_quotes_and_chunks(load, tmp_path):
    result = load(lightrag_graph(tmp_path, '"', description='"One."', keywords='"founding"<SEP>"work"'))
    assert result.triples == [Triple("Bo", "founding, work", "Acme", "doc-1", "One.", subject_type="person")]


def test_graphml_whose_edges_precede_their_nodes(read):
    result = read(
        '<graphml><key id="k" attr.name="label"/><graph><edge source="1" target="2"><data key="k">owns</data></edge>'
        '<node id="1"><data key="k">Bo</data></node><node id="2"><data key="k">A &amp; B</data></node>\n'
        '<edge source="1"/></graph></graphml>'
    )
    assert (result.phrases, result.rejected) == ([("Bo", "owns", "A & B")], [(2, "no object")])


def test_ntriples(read):
    label = "<http://www.w3.org/2000/01/rdf-schema#label>"
    result = read(
        "# a comment\n"
        "<http://x.example/Q1> <http://x.example/o#plays_in> <http://x.example/resource/AC/DC> .\n"
        f'<http://x.example/Q1> {label} "Bosse"@sv .\n'
        f'<http://x.example/Q1> {label} "Bo"@en .\n'
        '<http://x.example/K%C3%B6ln> <urn:x:motto> "\\"Alaaf\\"\\n\\u00e9\\uD83D\\uDE00"^^<urn:x:text> <urn:g> .\n'
        "_:b1 <urn:x:is> _:b2.\n"
        "<http://x.example/Q1> is broken .\n"
    )
    assert result.triples == [
        Triple("Bo", "plays in", "AC/DC"),
        Triple("Bo", "label", "Bosse"),
        Triple("Köln", "motto", '"Alaaf"\né😀', "urn:g"),
        Triple("_:b1", "is", "_:b2"),
    ]
    assert result.rejected == [(7, "not an N-Triples statement")]
    assert "1 label statements" in result.warnings[0]


@pytest.mark.parametrize("content", ["@prefix x: <urn:x:> .\nx:a x:b x:c .\n", '<?xml version="1.0"?><rdf:RDF/>'])
def test_other_rdf_is_refused_with_advice(read, content):
    with pytest.raises(InputError, match="not N-Triples"):
        read(content)
