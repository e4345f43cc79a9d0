import json
import socket

import pytest
import rdflib

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import limits

TURTLE = """# subject, predicate, object
@prefix x: <http://x.example/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://x.example/staff/7> x:worksAt <http://x.example/sites/7> ; rdfs:label "Bo"@en , "Bosse"@sv ;
    x:badge "007"^^<http://www.w3.org/2001/XMLSchema#integer> .
<http://x.example/sites/7> x:name "Köln" ; a x:Site .
"""
RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="http://x.example/"'


@pytest.fixture(autouse=True)
def offline(monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("an address was looked up"))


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
    assert [triple[:4] for triple in result.triples] == [
        ("Bo", "plays in", "AC/DC", None),
        ("Bo", "label", "Bosse", None),
        ("Köln", "motto", '"Alaaf"\né😀', "urn:g"),
        ("_:b1", "is", "_:b2", None),
    ]
    assert result.ids[::3] == [("http://x.example/Q1", "http://x.example/resource/AC/DC"), ("_:b1", "_:b2")]
    assert result.rejected == [(7, "not an N-Triples statement")]
    assert "1 label statements" in result.warnings[0]


@pytest.mark.parametrize("syntax", ["turtle", "longturtle", "trig", "nt", "xml", "pretty-xml", "json-ld"])
def test_every_syntax_that_rdflib_writes(read, syntax):
    result = read(rdflib.Graph().parse(data=TURTLE.replace("007", "7")).serialize(format=syntax))
    staff, site = "http://x.example/staff/7", "http://x.example/sites/7"
    assert set(result.triples) == {
        Triple("Bo", "worksAt", "Köln", subject_key=staff, object_key=site),
        Triple("Bo", "label", "Bosse", subject_key=staff),
        Triple("Bo", "badge", "7", subject_key=staff),
        Triple("Köln", "type", "Site", subject_key=site, object_key="http://x.example/Site"),
    }
    assert result.rejected == []


@pytest.mark.parametrize(
    "content", [TURTLE, f"```turtle\n{TURTLE[29:]}```\n", TURTLE.replace("\n", "\r").encode("utf-16")]
)
def test_turtle_keeps_its_order_and_spelling(read, content):
    assert [triple.object for triple in read(content).triples] == ["Köln", "Bosse", "007", "Site"]


def test_turtle_without_prefixes_and_with_named_graphs(read):
    assert read("<urn:a> <urn:b> <urn:c> ;\n <urn:d> 1 ;\n <urn:e> true .").phrases == [
        ("a", "b", "c"),
        ("a", "d", "1"),
        ("a", "e", "true"),
    ]
    assert read("PREFIX x: <urn:x:>\nx:doc { x:a x:b x:c }").triples[0].source == "urn:x:doc"


@pytest.mark.parametrize(
    "content",
    [
        '@prefix x: <urn:x:> . [ x:name "Bo" ] x:owns [ x:name "Acme" ] .',
        '@prefix x: <urn:x:> . <#a> x:name "Bo" ; x:owns <b> . <b> x:name "Acme" .',
        '_:a <urn:x:owns> _:b .\n_:a <urn:x:name> "Bo" .\n_:b <urn:x:name> "Acme" .\n',
        '{"@context": "https://schema.org", "name": "Bo", "owns": {"name": "Acme"}}',
        '{"@graph": [{"@id": "a", "name": "Bo", "owns": {"@id": "b"}}, {"@id": "b", "name": "Acme"}]}',
    ],
)
def test_blank_nodes_and_relative_iris_are_local(read, content):
    result = read(content)
    assert result.phrases == [("Bo", "owns", "Acme")]
    assert all(result.keys[0])
    assert read(content).keys == result.keys
    assert set(read(content.replace("Acme", "Mill")).keys[0]).isdisjoint(result.keys[0])


@pytest.mark.parametrize(
    "context",
    [
        lambda address: address,
        lambda address: [{"x": "urn:x:"}, [address]],
        lambda address: {"@version": 1.1, "@import": address},
        lambda address: {"owns": {"@id": "urn:x:owns", "@context": address}},
    ],
)
def test_a_context_elsewhere_is_not_read(read, tmp_path, context):
    (other := tmp_path / "context.jsonld").write_text('{"@context": {"name": "urn:x:outside"}}')
    result = read(json.dumps({"@context": context(other.as_uri()), "name": "Bo", "owns": {"name": "Acme"}}))
    assert result.phrases == [("Bo", "owns", "Acme")]
    assert "is not fetched" in result.warnings[0]


def test_rdf_xml_may_declare_namespaces_and_no_other_entities(read, tmp_path):
    def document(entity):
        body = '<rdf:Description rdf:about="&e;Bo"><x:owns>Kö</x:owns></rdf:Description>'
        start = f'<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE rdf:RDF [<!ENTITY e {entity}>]>'
        return f"{start}<rdf:RDF {RDF}>{body}</rdf:RDF>".encode("latin-1")

    assert read(document('"http://x.example/"')).phrases == [("Bo", "owns", "Kö")]
    for entity in ('"ha"', '"http://x.example/&e;"', f'SYSTEM "{(tmp_path / "other").as_uri()}"'):
        with pytest.raises(InputError, match="XML entities"):
            read(document(entity))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TURTLE + "x:a y:b x:c .", "line 7: not valid Turtle .*y:"),
        (TURTLE[:-12], "not valid Turtle"),
        (TURTLE + "x:a x:b " + "[ x:c " * 101, "nested deeper"),
        (f"<rdf:RDF {RDF}>" + "<x:a>" * 101, "nested deeper"),
        ('{"@id": "a", "b":\n' + '{"b":' * 101 + "1" + "}" * 102, "nested deeper"),
        (TURTLE * 20, "longer than the limit"),
        (f"<rdf:RDF {RDF}>" + "<x:a/>" * 999, "longer than the limit"),
        (json.dumps([{"@id": "a", "b": "c"}] * 999), "longer than the limit"),
    ],
    ids=range(8),
)
def test_damage_and_limits(read, monkeypatch, content, message):
    monkeypatch.setattr(limits, "DOCUMENT", 4000)
    with pytest.raises(InputError, match=message):
        read(content)


def test_conceptnet(read):
    details = json.dumps({"surfaceText": "*[[sea salt]] is in [[a jar]]", "weight": 2.0})
    result = read(
        "uri\trel\tstart\tend\tdata\n"
        f"/a/[x]\t/r/AtLocation\t/c/en/sea_salt/n/wn/food\t/c/en/jar\t{details}\n"
        "/a/[y]\t/r/dbpedia/genre\t/c/fr/sel\thttp://x.example/Sel\t{}\nbroken\n"
    )
    assert [triple[:3] for triple in result.triples] == [
        ("sea salt", "AtLocation", "jar"),
        ("sel", "genre", "http://x.example/Sel"),
    ]
    assert (result.triples[0].sentence, result.triples[0].confidence) == ("sea salt is in a jar", None)
    assert result.keys[0] == ("/c/en/sea_salt/n/wn/food", "/c/en/jar")
    assert result.rejected == [(4, "not an assertion of ConceptNet")]
