import json

import networkx as nx
import pytest
import rdflib
from rdflib.namespace import OWL, RDFS, SKOS

from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.formats.writers import GRAPH_FORMATS, CanonicalGraph, to_networkx, write_graph

NAME = 'Zoë <"&\\> 😀\r\n\t\x9b'


def canonical(name=NAME):
    fact = {"subject_id": "e1", "predicate_id": "p1", "object_id": "e 2", "predicate": "founded", "triples": 2}
    fact |= {"sources": 1, "confidence": 0.5, "belief": None}
    return CanonicalGraph(
        entities=iter(
            [
                {"id": "e1", "name": name, "aliases": [name, "Z"], "triples": 3},
                {"id": "e 2", "name": "Acme", "aliases": [], "triples": 3},
            ]
        ),
        predicates=iter([{"id": "p1", "name": "founded", "aliases": ["set up"], "triples": 3}]),
        facts=iter([fact | {"id": "f1"}]),
        links=iter(
            [
                {"entity_id": "e1", "reference_id": 'http://x.example/Zoë "Z"'},
                {"entity_id": "e 2", "reference_id": "Acme_(100%)"},
            ]
        ),
    )


@pytest.mark.parametrize("format", ["ttl", "nt"])
def test_rdflib_reads_the_rdf(tmp_path, format):
    path = tmp_path / "out"
    assert write_graph(canonical(), path, format) == 1
    graph = rdflib.Graph().parse(path, format=format)
    zoe, founded, acme = (graph.value(None, RDFS.label, rdflib.Literal(name)) for name in (NAME, "founded", "Acme"))
    assert (zoe, founded, acme) in graph
    assert set(graph.subject_objects(SKOS.altLabel)) == {
        (zoe, rdflib.Literal("Z")),
        (founded, rdflib.Literal("set up")),
    }
    assert str(graph.value(zoe, OWL.sameAs)) == "http://x.example/Zoë%20%22Z%22"
    assert str(graph.value(acme, OWL.sameAs)) == "urn:okbgraph:reference:Acme_%28100%25%29"


def test_networkx_reads_the_graphml(tmp_path):
    path = tmp_path / "out"
    assert write_graph(canonical(), path, "graphml") == 1
    graph = nx.read_graphml(path, force_multigraph=True)
    assert (graph.nodes["e1"]["name"], json.loads(graph.nodes["e1"]["aliases"])) == (NAME, [NAME, "Z"])
    assert graph.edges["e1", "e 2", "f1"] == to_networkx(canonical()).edges["e1", "e 2", "f1"] | {"label": "founded"}


def test_characters_that_xml_forbids_are_spelled_out(tmp_path):
    write_graph(canonical("a\x00\x1b\uffff"), path := tmp_path / "out", "graphml")
    assert nx.read_graphml(path).nodes["e1"]["name"] == "a\\x00\\x1b\\uffff"


@pytest.mark.parametrize("format", GRAPH_FORMATS)
def test_no_control_character_is_written_raw(capsys, format):
    write_graph(canonical("a\x1b\x9b\r\u202e"), None, format)
    assert not set(capsys.readouterr().out) & set("\x1b\x9b\r\u202e")


@pytest.mark.parametrize("format", ["graphml", "nt"])
def test_the_facts_can_be_ingested_again(tmp_path, format):
    write_graph(canonical(), path := tmp_path / "out", format)
    (item,) = open_inputs(path, ReadOptions())
    assert (NAME, "founded", "Acme", None) in [row[:4] for row in item.rows()]


def test_to_networkx():
    graph = to_networkx(canonical())
    assert graph.nodes["e 2"] == {"name": "Acme", "aliases": [], "triples": 3, "links": ["Acme_(100%)"]}
    values = {"predicate": "founded", "predicate_id": "p1", "triples": 2, "sources": 1, "confidence": 0.5}
    assert list(graph.edges(keys=True, data=True)) == [("e1", "e 2", "f1", values)]
