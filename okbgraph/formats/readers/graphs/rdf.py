"""Turtle, TriG, RDF/XML and JSON-LD, parsed by rdflib. It is given text, and never an address to fetch."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import accumulate
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits, markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs.resources import Resources, Statement
from okbgraph.formats.readers.json_values import Broken
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.request import Request

_DIRECTIVE = re.compile(r"(?im)^\s*(@prefix|prefix|@base|base)[ \t]+(\S*:[ \t]*)?<[^<>\s]*>")
_IRI = r"<[A-Za-z][\w+.-]*:[^\s<>]*>"
_OPENING = re.compile(rf"(?:\s|#.*\n)*+(?:{_IRI}|_:\w+|\[\s*\]?)\s*(?:{_IRI}|a\s|\{{)")
_FENCE = re.compile(r"\A\s*```\w*[ \t]*|```\s*\Z")
_TOKEN = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"""|"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'|<[^<>\s]*+>|#[^\n]*|\\.'''
    r"|([\[\](){}])",
    re.DOTALL,
)
_OPEN_CONTEXT = {"@vocab": "urn:okbgraph:term:"}


def begins_with_directive(head: str) -> bool:
    comments = re.match(r"(?:\s|#[^\r\n]*+)*+", head)
    return bool(_DIRECTIVE.match(head[comments.end() if comments else 0 :][:2000]))


def has_directives(sample: list[str]) -> bool:
    return bool(_DIRECTIVE.search("".join(sample)))


def is_turtle(sample: list[str]) -> bool:
    """Whether lines begin as Turtle does. IRIs between tabs, without a full stop, are a table."""
    ended = any(re.search(r"[.;,]\s*$", line) for line in sample)
    return has_directives(sample) or (ended and bool(_OPENING.match("".join(sample))))


def is_json_ld(value: Any) -> bool:
    return isinstance(value, Mapping) and bool(value.keys() & {"@context", "@graph", "@id"})


def turtle_statements(file: str, lines: Iterable[str]) -> list[Statement]:
    content = _FENCE.sub("", "".join(_bounded(file, lines)))
    steps = (1 if mark in "[({" else -1 for mark in _TOKEN.findall(content) if mark)
    if max(accumulate(steps), default=0) > limits.NESTING:
        raise InputError(f"{file}: {limits.TOO_DEEP}.")
    return _parsed(file, "Turtle", re.sub("\r\n?", "\n", content))


def xml_statements(text: Text) -> list[Statement]:
    return _parsed(text.name, "RDF/XML", "".join(_bounded(text.name, markup.checked_rdf(text))))


def json_ld_statements(
    text: Text, documents: Iterable[tuple[int, Any]], warn: Callable[[str], None]
) -> list[Statement]:
    """`documents` are the text's values, each with its line."""
    held = []
    for line, document in documents:
        if isinstance(document, Broken):
            raise InputError(f"{text.name}, line {line}: {document.reason}.")
        if text.length > limits.DOCUMENT:
            raise _too_long(text.name)
        held.append(_self_contained(document, warn))
    # Without a vocabulary, JSON-LD drops the properties that its context does not name.
    return _parsed(text.name, "JSON-LD", {"@context": _OPEN_CONTEXT, "@graph": held})


def read_turtle(text: Text, request: Request) -> Reading:
    return _reading("turtle", "Turtle", text, request, lambda: turtle_statements(text.name, text.lines()))


def read_xml(text: Text, request: Request) -> Reading:
    return _reading("rdfxml", "RDF/XML", text, request, lambda: xml_statements(text))


def read_json_ld(text: Text, request: Request, documents: Iterable[tuple[int, Any]]) -> Reading:
    return _reading("jsonld", "JSON-LD", text, request, lambda: json_ld_statements(text, documents, request.warn))


def _reading(format: str, syntax: str, text: Text, request: Request, parse: Callable[[], list[Statement]]) -> Reading:
    def rows() -> Iterator[Row]:
        statements = parse()
        resources = Resources(text.name, request)
        for statement in statements:
            resources.content.update(ascii(statement).encode())
        resources.learn(statements)
        yield from resources.rows(statements)

    naming = "resources go by their label or name, or else the last part of their IRI"
    return Reading(format, f"{text.encoding}, {syntax}: {naming}", rows())


def _parsed(file: str, syntax: str, content: Any) -> list[Statement]:
    from okbgraph.formats.readers.graphs.rdflib_parsers import parse  # rdflib is slow to import

    return parse(file, syntax, content)


def _too_long(file: str) -> InputError:
    return InputError(f"{file} is longer than the limit of {limits.DOCUMENT:,} characters. Convert it to N-Triples.")


def _bounded(file: str, chunks: Iterable[str]) -> Iterator[str]:
    length = 0
    for chunk in chunks:
        if (length := length + len(chunk)) > limits.DOCUMENT:
            raise _too_long(file)
        yield chunk


def _self_contained(value: Any, warn: Callable[[str], None], is_context: bool = False) -> Any:
    """A JSON-LD value in which each context that lies in another document is replaced by a plain vocabulary."""
    if isinstance(value, list):
        return [_self_contained(item, warn, is_context) for item in value]
    if isinstance(value, dict):
        kept = ((key, item) for key, item in value.items() if key not in ("@import", "@version"))
        members = {key: _self_contained(item, warn, key == "@context") for key, item in kept}
        if is_context:
            imported = _self_contained(value["@import"], warn, True) if isinstance(value.get("@import"), str) else {}
            return (imported | members) or _OPEN_CONTEXT
        # A graph that has no name of its own belongs to the file's.
        if members.keys() <= {"@context", "@graph"} and "@graph" in members:
            members["@included"] = members.pop("@graph")
        return members
    if not (is_context and isinstance(value, str)):
        return value
    aliases = {"id": "@id", "type": "@type"}
    if re.match(r"https?://(www\.)?schema\.org(/|$)", value):
        return aliases | {"@vocab": "http://schema.org/"}
    warn(f"the context {value[:100]} is not fetched, so its terms are read as they are written.")
    return aliases | _OPEN_CONTEXT
