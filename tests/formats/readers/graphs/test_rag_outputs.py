import json
import shutil

import networkx as nx
import pandas as pd
import pytest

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


def test_llamaindex_folder(load, tmp_path):
    found = {"file_name": "a.txt", "triplet_source_id": "c1"}
    nodes = {
        "c1": {"label": "text_chunk", "embedding": [0.5], "properties": {}, "text": "Bo founded Acme.", "id_": "c1"},
        "Bo": {"label": "PERSON", "properties": found, "name": "Bo"},
        "Acme": {"label": "entity", "properties": found, "name": "Acme"},
    }
    edges = [("Bo", "Founded", "Acme"), ("c1", "NEXT", "c2")]
    relations = {
        "_".join(edge): {"label": edge[1], "source_id": edge[0], "target_id": edge[2], "properties": found}
        for edge in edges
    }
    stores = {
        "property_graph_store": {"nodes": nodes, "relations": relations, "triplets": edges},
        "graph_store": {"graph_dict": {"Cy": [["Left", "Acme"], ["Is", "31"]]}},
        "docstore": {"docstore/data": {}},
        "default__vector_store": {"embedding_dict": {}},
    }
    for name, store in stores.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(store))
    result = load(tmp_path)
    assert result.triples == [
        Triple("Cy", "Left", "Acme"),
        Triple("Cy", "Is", "31"),
        Triple("Bo", "Founded", "Acme"),
    ]
    assert load(tmp_path, columns="source=file_name").triples[2:] == [
        Triple("Bo", "Founded", "Acme", "a.txt", "Bo founded Acme.", subject_type="PERSON")
    ]
    assert result.rejected == []
    assert "left out 1 edge" in result.warnings[0]


def test_mcp_memory_whose_relations_come_late(read):
    rows = [{"type": "entity", "name": f"Unit {n}", "entityType": "unit", "observations": ["new"]} for n in range(300)]
    rows += [{"type": "relation", "from": "Unit 1", "to": to, "relationType": "feeds"} for to in ("Unit 2", "Mill")]
    result = read("\n".join(map(json.dumps, rows)))
    assert result.triples == [
        Triple("Unit 1", "feeds", "Unit 2"),
        Triple("Unit 1", "feeds", "Mill"),
    ]
    assert (result.rejected, result.warnings) == ([], [])
