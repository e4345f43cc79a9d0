"""The one ontology reader: OWL, RDFS or a table in, rows of (axiom, left, right) out."""

from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING

from okbgraph.core.errors import InputError
from okbgraph.ontology.rdf import is_rdf, local_name, parse_rdf

if TYPE_CHECKING:
    from rdflib import Graph
    from rdflib.term import Node

Axiom = tuple[str, str, str]

_UNARY = ("functional", "inverse_functional")
_KINDS = ("subclass", "subproperty", "disjoint", "disjoint_relation", "domain", "range", "inverse", *_UNARY)


def read_axioms(path: Path, allow_none: bool = False) -> list[Axiom]:
    """The distinct axioms of a file, sorted. An IRI gives its local name; `functional` has an empty `right`."""
    axioms = axioms_of_graph(parse_rdf(path)) if is_rdf(path) else sorted(set(_table_axioms(path)))
    if not axioms and not allow_none:
        raise InputError(f"{path} holds no axiom that okbgraph uses: {', '.join(_KINDS)}.")
    return axioms


def axioms_of_graph(graph: "Graph") -> list[Axiom]:
    """Axioms about class expressions, datatypes and the built-in top classes are left out."""
    from rdflib import OWL, RDF, RDFS, XSD, URIRef

    built_in = tuple(map(str, (OWL, RDF, RDFS, XSD)))
    axioms = {
        (kind, local_name(str(left)), "" if kind in _UNARY else local_name(str(right)))
        for kind, left, right in _statements(graph)
        if all(isinstance(term, URIRef) and not str(term).startswith(built_in) for term in (left, right))
    }
    return sorted(axiom for axiom in axioms if axiom[1] != axiom[2] or axiom[0] in ("inverse", "domain", "range"))


def _statements(graph: "Graph") -> Iterator[tuple[str, "Node", "Node"]]:
    from rdflib import OWL, RDF, RDFS

    for kind, predicate in (
        ("subclass", RDFS.subClassOf),
        ("subproperty", RDFS.subPropertyOf),
        ("disjoint", OWL.disjointWith),
        ("disjoint_relation", OWL.propertyDisjointWith),
        ("domain", RDFS.domain),
        ("range", RDFS.range),
        ("inverse", OWL.inverseOf),
    ):
        yield from ((kind, left, right) for left, right in graph.subject_objects(predicate))
    for kind, predicate in (("subclass", OWL.equivalentClass), ("subproperty", OWL.equivalentProperty)):
        for left, right in graph.subject_objects(predicate):
            yield from ((kind, left, right), (kind, right, left))
    for kind, trait in (
        ("functional", OWL.FunctionalProperty),
        ("inverse_functional", OWL.InverseFunctionalProperty),
        ("inverse", OWL.SymmetricProperty),
    ):
        yield from ((kind, relation, relation) for relation in graph.subjects(RDF.type, trait))
    for kind, group in (("disjoint", OWL.AllDisjointClasses), ("disjoint_relation", OWL.AllDisjointProperties)):
        for node in graph.subjects(RDF.type, group):
            for members in graph.objects(node, OWL.members):
                yield from ((kind, left, right) for left, right in combinations(graph.items(members), 2))
    for whole, parts in graph.subject_objects(OWL.disjointUnionOf):
        yield from (("subclass", part, whole) for part in graph.items(parts))
        yield from (("disjoint", left, right) for left, right in combinations(graph.items(parts), 2))


def _table_axioms(path: Path) -> Iterator[Axiom]:
    from okbgraph.formats.readers.tables import read_records

    for line, record in read_records(path, ("axiom", "left", "right")):
        kind, left, right = (record[column].strip() for column in ("axiom", "left", "right"))
        kind = kind.lower().replace(" ", "_").replace("-", "_")
        if kind not in _KINDS:
            raise InputError(f"{path}, line {line}: {kind!r} is no axiom. Use one of {', '.join(_KINDS)}.")
        if not left or not (right or kind in _UNARY):
            raise InputError(f"{path}, line {line}: a {kind} axiom lacks its {'right' if left else 'left'} name.")
        yield kind, left, "" if kind in _UNARY else right
