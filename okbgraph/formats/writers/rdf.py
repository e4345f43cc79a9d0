"""The canonical graph as Turtle or N-Triples, streamed."""

import re
from collections.abc import Callable, Iterator
from urllib.parse import quote

from okbgraph.core.report import UNSAFE_CHARACTERS
from okbgraph.formats.writers.canonical import CanonicalGraph, Record

Description = tuple[str, list[tuple[str, str]]]
_PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "entity": "urn:okbgraph:entity:",
    "predicate": "urn:okbgraph:predicate:",
    "reference": "urn:okbgraph:reference:",
}
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_ESCAPED = re.compile(f'["\\\\\x00-\x1f{UNSAFE_CHARACTERS}]')
_NOT_IN_IRI = re.compile(r'[\s\x00-\x1f\x7f-\x9f<>"{}|^`\\\u202a-\u202e\u2066-\u2069]|%(?![0-9A-Fa-f]{2})')
_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://|urn:")
_PLAIN_NAME = re.compile(r"\w[\w-]*", re.ASCII)


def _literal(text: str) -> str:
    return '"' + _ESCAPED.sub(lambda found: _SHORT_ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}", text) + '"'


class _Terms:
    """Spells a graph's statements, with prefixes in Turtle."""

    def __init__(self, turtle: bool) -> None:
        self.turtle = turtle

    def name(self, prefix: str, local: str) -> str:
        if _PLAIN_NAME.fullmatch(local):
            return f"{prefix}:{local}" if self.turtle else f"<{_PREFIXES[prefix]}{local}>"
        return f"<{_PREFIXES[prefix]}{quote(local, safe='')}>"

    def reference(self, identifier: str) -> str:
        if _IRI.match(identifier):
            return "<" + _NOT_IN_IRI.sub(lambda found: quote(found[0]), identifier) + ">"
        return self.name("reference", identifier)

    def labels(self, record: Record) -> list[tuple[str, str]]:
        # SKOS forbids an alternative label that equals the preferred one.
        name = record["name"]
        aliases = [alias for alias in dict.fromkeys(record.get("aliases") or ()) if alias != name]
        return [
            (self.name("rdfs", "label"), _literal(name)),
            (self.name("skos", "prefLabel"), _literal(name)),
            *[(self.name("skos", "altLabel"), _literal(alias)) for alias in aliases],
        ]

    def nodes(self, graph: CanonicalGraph) -> Iterator[Description]:
        for entity, values in graph.nodes():
            links = [(self.name("owl", "sameAs"), self.reference(link)) for link in values.get("links", ())]
            yield self.name("entity", entity), self.labels(values) + links
        for predicate in graph.predicates:
            kind = self.name("rdf", "type"), self.name("rdf", "Property")
            yield self.name("predicate", predicate["id"]), [kind, *self.labels(predicate)]


def write(graph: CanonicalGraph, emit: Callable[[str], object], turtle: bool) -> int:
    terms = _Terms(turtle)
    if turtle:
        emit("".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in _PREFIXES.items()) + "\n")
    for subject, statements in terms.nodes(graph):
        between = " ;\n    " if turtle else f" .\n{subject} "
        emit(f"{subject} {between.join(map(' '.join, statements))} .\n")
    count = 0
    for subject, obj, _, values in graph.edges():
        predicate = terms.name("predicate", values["predicate_id"])
        emit(f"{terms.name('entity', subject)} {predicate} {terms.name('entity', obj)} .\n")
        count += 1
    return count
