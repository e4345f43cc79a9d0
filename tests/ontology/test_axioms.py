import gzip
import json

import pytest

from okbgraph.core.errors import InputError
from okbgraph.language.categories import is_category_relation
from okbgraph.ontology.axioms import read_axioms

TURTLE = """
@prefix : <http://example.org/terms#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:Country rdfs:subClassOf :Place, owl:Thing, [ a owl:Restriction ] ; owl:disjointWith :Bird .
[] a owl:AllDisjointClasses ; owl:members (:Lake :River) .
:hasCapital a owl:FunctionalProperty, owl:InverseFunctionalProperty ; rdfs:domain :Country ; rdfs:range :City ;
    owl:inverseOf :capitalOf ; rdfs:subPropertyOf :contains ; owl:propertyDisjointWith :borders .
:borders a owl:SymmetricProperty .
:area rdfs:range xsd:double .
"""
XML = """<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [<!ENTITY terms "http://example.org/terms#"> <!ENTITY outside SYSTEM "{outside}">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
  <rdfs:Class rdf:about="&terms;Bird"><rdfs:subClassOf rdf:resource="&terms;Animal"/>&outside;</rdfs:Class>
</rdf:RDF>
"""


@pytest.mark.parametrize("name", ["terms.ttl", "terms.owl", "terms.ttl.gz"])
def test_owl_gives_every_kind_of_axiom(tmp_path, name):
    path = tmp_path / name
    path.write_bytes(gzip.compress(TURTLE.encode()) if name.endswith(".gz") else TURTLE.encode())
    assert read_axioms(path) == [
        ("disjoint", "Country", "Bird"),
        ("disjoint", "Lake", "River"),
        ("disjoint_relation", "hasCapital", "borders"),
        ("domain", "hasCapital", "Country"),
        ("functional", "hasCapital", ""),
        ("inverse", "borders", "borders"),
        ("inverse", "hasCapital", "capitalOf"),
        ("inverse_functional", "hasCapital", ""),
        ("range", "hasCapital", "City"),
        ("subclass", "Country", "Place"),
        ("subproperty", "hasCapital", "contains"),
    ]


def test_xml_expands_its_own_entities_and_no_external_one(tmp_path):
    outside = tmp_path / "outside.xml"
    outside.write_text('<rdfs:subClassOf rdf:resource="http://example.org/terms#Leak"/>')
    path = tmp_path / "terms.owl"
    path.write_text(XML.format(outside=outside.as_uri()))
    assert read_axioms(path) == [("subclass", "Bird", "Animal")]


def test_json_ld_may_not_name_another_document(tmp_path):
    context = {"above": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@id"}}
    statement = {"@id": "http://example.org/Bird", "above": "http://example.org/Animal"}
    path, other = tmp_path / "terms.jsonld", tmp_path / "context.jsonld"
    path.write_text(json.dumps({"@context": context, **statement}))
    assert read_axioms(path) == [("subclass", "Bird", "Animal")]
    other.write_text(json.dumps({"@context": context}))
    path.write_text(json.dumps({"@context": [other.as_uri()], **statement}))
    with pytest.raises(InputError, match="fetches none"):
        read_axioms(path)


def test_a_table_of_axioms(tmp_path):
    path = tmp_path / "ontology.tsv"
    path.write_text("axiom\tleft\tright\nSubclass\tbird\tanimal\ninverse functional\thas capital\t\n")
    assert read_axioms(path) == [("inverse_functional", "has capital", ""), ("subclass", "bird", "animal")]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.tsv", "axiom\tleft\tright\nsibling\ta\tb\n", "line 2: 'sibling' is no axiom"),
        ("a.tsv", "axiom\tleft\tright\ndomain\ta\t\n", "lacks its right name"),
        ("a.tsv", "axiom\tleft\tright\n", "holds no axiom"),
        ("a.ttl", "this is not Turtle", "as RDF"),
        ("a.owl", None, "No such file"),
    ],
)
def test_a_bad_ontology_is_explained(tmp_path, name, text, message):
    if text:
        (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        read_axioms(tmp_path / name)


def test_category_relations():
    rdf_type = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
    assert all(map(is_category_relation, ["is a", "IS_A", "is an", "concept:generalizations", "rdf:type", rdf_type]))
    assert not any(map(is_category_relation, ["is", "is a rival of", "is not a", "blood type"]))
