"""One graph, in which two nodes share a name, as each tool writes it."""

import csv
import gzip
import io
import json

import networkx as nx
import pytest

from okbgraph.core.triple import Triple
from okbgraph.formats.readers import json_values, limits

NODES = [("0", "Person", "Bo, Jr."), ("1", "Firm", "Acme"), ("2", "Person", "Bo, Jr.")]
EDGES = [("0", "FOUNDED", "1"), ("1", "EMPLOYS", "2")]
PHRASES = [("Bo, Jr.", "FOUNDED", "Acme"), ("Acme", "EMPLOYS", "Bo, Jr.")]


def lines(records):
    return "".join(json.dumps(record) + "\n" for record in records)


def table(*rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


def apoc(nodes=NODES, edges=EDGES, inline=False):
    full = {i: {"id": i, "labels": ["__Entity__", kind], "properties": {"name": name}} for i, kind, name in nodes}
    ends = full if inline else {i: {"id": i, "labels": node["labels"]} for i, node in full.items()}
    rels = [{"type": "relationship", "id": "9", "label": r, "start": ends[a], "end": ends[b]} for a, r, b in edges]
    return [{"type": "node", **node} for node in full.values()], rels


def browser():
    nodes = {i: {"identity": int(i), "labels": [kind], "properties": {"name": name}} for i, kind, name in NODES}
    rels = [{"identity": 9, "start": int(a), "end": int(b), "type": r, "properties": {}} for a, r, b in EDGES]
    return [(nodes[a], rel, nodes[b]) for (a, _, b), rel in zip(EDGES, rels, strict=True)]


def networkx(write, name="name", relation="relation"):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((i, {name: text, "type": kind}) for i, kind, text in NODES)
    graph.add_edges_from((a, b, {relation: r}) for a, r, b in EDGES)
    written = write(graph)
    return json.dumps(written) if isinstance(written, dict) else "\n".join(written)


def node_link(node, edge, nodes="nodes", edges="edges"):
    return json.dumps({edges: [edge(*item) for item in EDGES], nodes: [node(*item) for item in NODES]}, indent=1)


def plain_node(i, kind, name):
    return {"id": i, "name": name, "type": kind}


APOC_NODES, APOC_RELS = apoc()
SEGMENTS = [{"start": n, "relationship": r, "end": m} for n, r, m in browser()]
WITH_IDS = {
    "APOC's lines": lines(APOC_NODES + APOC_RELS),
    "APOC's lines, relationships first": lines(APOC_RELS + APOC_NODES),
    "APOC's relationships alone": lines(apoc(inline=True)[1]),
    "APOC's array": json.dumps(APOC_NODES + APOC_RELS),
    "APOC's object": json.dumps({"nodes": APOC_NODES, "rels": APOC_RELS}),
    "APOC's ids as keys": json.dumps(
        {"nodes": {node["id"]: node for node in APOC_NODES}, "rels": dict(enumerate(APOC_RELS))}
    ),
    "APOC's query": lines({"n": APOC_NODES[i], "r": APOC_RELS[i], "m": APOC_NODES[i + 1]} for i in (0, 1)),
    "APOC's path": lines([{"p": {"length": 2, "rels": APOC_RELS, "nodes": APOC_NODES}}]),
    "APOC's CSV": table(
        ["_id", "_labels", "name", "type", "_start", "_end", "_type", "name"],
        *([i, f":{kind}", name, "x", "", "", "", ""] for i, kind, name in NODES),
        *(["", "", "", "", a, b, r, "y"] for a, r, b in EDGES),
    ),
    "APOC's CSV with types": table(
        ["_id:id", "_labels:label", "name:string", "_start:id", "_end:id", "_type:label"],
        *([i, f":{kind}", name, "", "", ""] for i, kind, name in NODES),
        *(["", "", "", a, b, r] for a, r, b in EDGES),
    ),
    "Browser's graph export": table(
        [f"~{end}_node_{part}" for end in ("start", "end") for part in ("id", "labels", "property_name")]
        + ["~relationship_type"],
        *([*NODES[int(a)], *NODES[int(b)], r] for a, r, b in EDGES),
    ),
    "both ends in full": table(
        ["from_id", "from_type", "from_name", "to_id", "to_type", "to_name", "relation"],
        *([*NODES[int(a)], *NODES[int(b)], r] for a, r, b in EDGES),
    ),
    "APOC's query as CSV": table("nrm", *(map(json.dumps, row) for row in browser())),
    "APOC's GraphML": '<graphml><key id="id" for="node" attr.name="id"/><graph>'
    + "".join(f'<node id="{i}" labels=":__Entity__:{k}"><data key="id">{name}</data></node>' for i, k, name in NODES)
    + "".join(f'<edge source="{a}" target="{b}" label="{r}"/>' for a, r, b in EDGES)
    + "</graph></graphml>",
    "Browser's rows": "\ufeff" + json.dumps([dict(zip("nrm", row, strict=True)) for row in browser()], indent=2),
    "Browser's rows under usual names": json.dumps([dict(zip("sro", row, strict=True)) for row in browser()]),
    "Browser's rows with types": json.dumps([{"a": n, "type(r)": r["type"], "b": m} for n, r, m in browser()]),
    "Browser's paths": json.dumps([{"p": {"start": browser()[0][0], "end": browser()[1][2], "segments": SEGMENTS}}]),
    "the driver's records": json.dumps([{"keys": list("nrm"), "length": 3, "_fields": row} for row in browser()]),
    "the HTTP API's graph": node_link(
        lambda i, kind, name: {"id": i, "labels": [kind], "properties": {"name": name}},
        lambda a, r, b: {"id": "9", "type": r, "startNode": a, "endNode": b, "properties": {}},
        edges="relationships",
    ),
    "neo4j-graphrag": node_link(
        lambda i, kind, name: {"id": i, "label": kind, "properties": {"name": name}},
        lambda a, r, b: {"start_node_id": a, "end_node_id": b, "type": r, "properties": {}},
        edges="relationships",
    ),
    "GraphML": networkx(nx.generate_graphml),
    "GraphML with capitals": networkx(nx.generate_graphml, "Label", "Relation"),
    "GEXF": networkx(nx.generate_gexf),
    "GEXF with labels": networkx(nx.generate_gexf, "label", "label"),
    "GEXF with typed edges": networkx(nx.generate_gexf, "title", "type"),
    "node-link": networkx(nx.node_link_data),
    "Cytoscape": networkx(nx.cytoscape_data, "label", "interaction"),
    "D3's indexes": node_link(
        lambda _, kind, name: {"name": name, "type": kind}, lambda a, r, b: {"source": a, "target": b, "type": r}
    ),
    "vis.js": node_link(
        lambda i, kind, name: {"id": int(i), "label": name, "type": kind},
        lambda a, r, b: {"from": int(a), "to": int(b), "label": r},
    ),
    "Graphology": node_link(
        lambda i, kind, name: {"key": i, "attributes": {"name": name, "type": kind}},
        lambda a, r, b: {"source": a, "target": b, "attributes": {"label": r}},
    ),
    "entities and triples": node_link(plain_node, lambda *edge: edge, "entities", "triples"),
    "entities and records": node_link(
        plain_node, lambda a, r, b: {"head": a, "relation": r, "tail": b}, "entities", "relations"
    ),
    "node rows, then edge rows": lines(
        [*(plain_node(*node) for node in NODES), *({"from": a, "type": r, "to": b} for a, r, b in EDGES)]
    ),
    "ids beside the names": table(
        ["head_id", "head", "head_type", "relation", "tail_id", "tail", "tail_type"],
        *([a, *NODES[int(a)][:0:-1], r, b, *NODES[int(b)][:0:-1]] for a, r, b in EDGES),
    ),
    "names beside the ids": table(
        ["source", "source_name", "source_type", "relation", "target", "target_name", "target_type"],
        *([a, *NODES[int(a)][:0:-1], r, b, *NODES[int(b)][:0:-1]] for a, r, b in EDGES),
    ),
    "nodes inside their edges": lines(
        {"subject": plain_node(*NODES[int(a)]), "relation": r, "object": plain_node(*NODES[int(b)])}
        for a, r, b in EDGES
    ),
}


@pytest.mark.parametrize("writer", WITH_IDS)
def test_nodes_go_by_their_names_and_keep_their_ids(read, writer):
    result = read(WITH_IDS[writer])
    assert (result.phrases, result.rejected, result.warnings) == (PHRASES, [], [])
    assert [triple[7:9] for triple in result.triples] == [("Person", "Firm"), ("Firm", "Person")]
    assert result.ids == [("0", "1"), ("1", "2")]
    assert result.keys[0][1] == result.keys[1][0]


@pytest.mark.parametrize("writer", WITH_IDS)
def test_keys_belong_to_the_content(read, load, tmp_path, writer):
    keys = read(WITH_IDS[writer]).keys
    (tmp_path / "moved.gz").write_bytes(gzip.compress(WITH_IDS[writer].encode()))
    assert load(tmp_path / "moved.gz").keys == keys
    other = read(WITH_IDS[writer].replace("Acme", "Globex")).keys
    assert {key for pair in keys for key in pair}.isdisjoint(key for pair in other for key in pair)


def test_a_graph_that_grows_keeps_its_keys(read):
    nodes, rels = apoc([*NODES, ("3", "Firm", "Mill")], [*EDGES, ("1", "OWNS", "3")])
    assert read(lines(nodes + rels)).triples[:2] == read(WITH_IDS["APOC's lines"]).triples


def test_ids_that_hold_everywhere_are_keys_as_they_are(read):
    ids = ["4:0b1c7f5e-9a21-4c3d-8e55-0f6a7b8c9d10:7", "Q64"]
    graph = {"nodes": [{"id": i, "name": "Bo"} for i in ids], "links": [{"source": ids[0], "target": ids[1]}]}
    assert read(json.dumps(graph)).keys == [tuple(ids)]


def test_nameless_graphs_do_not_share_keys(read):
    first, second = (read("\n".join(nx.generate_graphml(nx.path_graph(size)))) for size in (2, 3))
    assert first.phrases[0] == second.phrases[0] == ("0", "related to", "1")
    assert set(first.keys[0]).isdisjoint(second.keys[0])
    assert "--columns name=" in first.warnings[-1]


BO, ACME = "(:Person {name: Bo, Jr.})", '(:Firm:Entity {size: [1, 2], name: "Acme", motto: "a}), [:b"})'
WITHOUT_IDS = {
    "Browser's cells": table(
        "nrm", [BO, "[:FOUNDED {in: 1990}]", ACME], [BO, "null", "null"], [ACME, "[:EMPLOYS]", BO]
    ),
    "below a title": "My query\n\n" + table("nrm", [BO, "[:FOUNDED]", ACME], [ACME, "[:EMPLOYS]", BO]),
    "in another order": table("nmr", [BO, ACME, "[:FOUNDED]"], [ACME, BO, "[:`EMPLOYS`]"]),
    "with types": table(["a", "type(r)", "b"], [BO, "FOUNDED", ACME], [ACME, "EMPLOYS", BO]),
    "under usual names": table("sro", [BO, "[:FOUNDED]", ACME], [ACME, "[:EMPLOYS]", BO]),
    "a path": table("p", [f"{BO}-[:FOUNDED]->{ACME}-[:EMPLOYS]->{BO}"]),
    "paths backward": table("p", [f"{ACME}<-[:FOUNDED]-{BO}"], [f"{BO}<-[:EMPLOYS]-{ACME}"]),
    "cypher-shell": 'n, r, m\n(:Person {name: "Bo, Jr."}), [:FOUNDED], (:Firm {a: 1, name: "Acme"})\n'
    '(:Firm {name: "Acme"}), [:EMPLOYS], (:Person {name: "Bo, Jr."})\n',
    "properties returned": table(["n.name", "type(r)", "m.name"], *PHRASES),
    "strings in quotes": table(["n.name", "type(r)", "m.name"], *([f'"{text}"' for text in row] for row in PHRASES)),
    "only properties": table(
        "nrm", *([json.dumps({"name": s}), json.dumps({"type": r}), json.dumps({"name": o})] for s, r, o in PHRASES)
    ),
    "the driver's data": json.dumps([{"r": [{"name": s}, r, {"name": o}]} for s, r, o in PHRASES]),
}


@pytest.mark.parametrize("writer", WITHOUT_IDS)
def test_results_without_ids(read, writer):
    result = read(WITHOUT_IDS[writer])
    assert (result.phrases, result.rejected, result.warnings) == (PHRASES, [], [])
    assert result.keys == [(None, None)] * 2


def test_ids_that_are_names_are_no_keys_and_a_label_may_be_a_type(read):
    nodes = [{"id": "Bo Ek", "label": "Person"}, {"id": "Acme", "label": "Company"}, {"id": "1990"}]
    links = [{"source": "Bo Ek", "target": target, "label": "has"} for target in ("Acme", "1990")]
    assert read(json.dumps({"nodes": nodes, "links": links})).triples == [
        Triple("Bo Ek", "has", "Acme", subject_type="Person", object_type="Company"),
        Triple("Bo Ek", "has", "1990", subject_type="Person"),
    ]


def test_an_id_that_is_a_name_stays(read):
    graph = nx.DiGraph([("Aspirin", "Fever", {"label": "treats"})])
    nx.set_node_attributes(graph, {"Aspirin": {"Label": "Drug"}, "Fever": {"text": "A high temperature."}})
    for content in ("\n".join(nx.generate_graphml(graph)), json.dumps(nx.node_link_data(graph))):
        assert read(content).triples == [Triple("Aspirin", "treats", "Fever")]


def test_triples_beside_a_list_of_entities_keep_their_ids(read):
    entities = [{"name": "Bo", "type": "Person"}, {"name": "Acme", "type": "Firm"}]
    content = {"entities": entities, "relations": [{"head": "Bo", "relation": "has", "tail": "Acme"}]}
    assert read(json.dumps(content)).triples == [Triple("Bo", "has", "Acme")]


def test_edges_that_give_names_instead_of_ids_have_no_keys(read):
    content = node_link(plain_node, lambda *_: {"source": "Acme", "target": "Oslo", "type": "in"})
    assert set(read(content).triples) == {Triple("Acme", "in", "Oslo")}


def test_each_document_numbers_its_own_nodes(read):
    graph = json.loads(WITH_IDS["node-link"])
    result = read(lines([graph, json.loads(json.dumps(graph).replace("Acme", "Mill"))]))
    assert [triple.object for triple in result.triples[::2]] == ["Acme", "Mill"]
    assert result.keys[0][0] != result.keys[2][0]


def test_an_undirected_graph_that_notes_its_directions(read):
    link = {"source": "b", "target": "a", "_src": "a", "_tgt": "b", "relation": "calls"}
    nodes = [{"id": "a", "label": "f()"}, {"id": "b", "label": "g()"}]
    assert read(json.dumps({"nodes": nodes, "links": [link]})).phrases == [("f()", "calls", "g()")]


@pytest.mark.parametrize("writer", ["APOC's lines", "APOC's CSV", "GraphML", "GEXF", "node-link"])
def test_columns_chooses_the_name(read, writer):
    content = WITH_IDS[writer].replace('"name"', '"code"').replace(",name,type", ",code,type")
    assert "--columns name=" in read(content).warnings[0]
    assert read(content, columns="name=code").phrases == PHRASES
    assert "no node has the attribute 'nom'" in read(content, columns="name=nom").warnings[0]


def test_chunks_are_no_entities(read):
    nodes, rels = apoc([*NODES, ("3", "Chunk", "")], [*EDGES, ("3", "HAS_ENTITY", "0")])
    nodes[-1]["properties"] = {"text": "Bo founded Acme."}
    result = read(lines(nodes + rels))
    assert (result.phrases, result.rejected) == (PHRASES, [])


def test_graphml_whose_edges_precede_their_nodes(read):
    result = read(
        '<graphml><key id="k" attr.name="label"/><graph><edge source="1" target="2"><data key="k">owns</data></edge>'
        '<node id="1"><data key="k">Bo</data></node><node id="2"><data key="k">A &amp; B</data></node>\n'
        '<edge source="1"/>\n<hyperedge><endpoint node="1"/></hyperedge></graph></graphml>'
    )
    assert result.phrases == [("Bo", "owns", "A & B")]
    assert sorted(result.rejected) == [(2, "no object"), (3, "a hyperedge has no subject and object")]


@pytest.mark.parametrize("write", [nx.generate_graphml, nx.generate_gexf])
def test_defaults_of_attributes(read, write):
    graph = nx.DiGraph([("Mill", "Acme"), ("Acme", "Bo", {"relation": "pays"})])
    graph.add_node("Bo", entity_type="person")
    graph.graph |= {"edge_default": {"relation": "supplies"}, "node_default": {"entity_type": "firm"}}
    assert read("\n".join(write(graph))).triples == [
        Triple("Mill", "supplies", "Acme", subject_type="firm", object_type="firm"),
        Triple("Acme", "pays", "Bo", subject_type="firm", object_type="person"),
    ]


@pytest.mark.parametrize("writer", ["node-link", "APOC's object", "APOC's ids as keys", "vis.js"])
@pytest.mark.parametrize("part", [1, 150])
def test_a_graph_in_parts_equals_the_whole(read, monkeypatch, writer, part):
    content = json.dumps(json.loads(WITH_IDS[writer]), indent=1)
    whole = read(content).triples
    monkeypatch.setattr(json_values, "_PART", part)
    assert read(content).triples == whole


def test_a_graph_may_be_longer_than_one_value(read, monkeypatch):
    nodes = [{"id": n, "name": f"Unit {n}", "embedding": [0.25] * 200} for n in range(1500)]
    links = [{"source": n, "target": n + 1, "label": "feeds", "note": "x" * 900} for n in range(1499)]
    monkeypatch.setattr(json_values, "_PART", 50_000)
    monkeypatch.setattr(limits, "JSON_VALUE", 1_000_000)
    result = read(json.dumps({"nodes": nodes, "links": links}))
    assert result.phrases == [(f"Unit {n}", "feeds", f"Unit {n + 1}") for n in range(1499)]
