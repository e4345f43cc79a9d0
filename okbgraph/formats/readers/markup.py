"""XML as a stream of small elements. Nothing is fetched, and no entity may be declared but RDF's namespaces."""

import re
from collections.abc import Collection, Iterator
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.decoding import Text

_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|graphml|gexf|root>|(\w+:)?RDF\s|html)", re.IGNORECASE)
_NAMESPACE = re.compile(r"(https?|urn):[^\s&%<>\"']{1,200}")


def is_xml(text: Text) -> bool:
    return bool(_START.match(text.head))


def root_name(text: Text) -> str:
    """The name of the outermost element, without its prefix."""
    while True:
        found = re.search(r"<(?:[\w.-]+:)?([\w.-]+)[\s/>]", re.sub(r"(?s)<!--.*?(-->|$)", "", text.head))
        if found or not text.extend():
            return found[1] if found else ""


class _Collector:
    """Builds the wanted elements from a parser's events, and drops the rest."""

    def __init__(self, file: str, wanted: Collection[str], is_rdf: bool = False) -> None:
        self.file, self.wanted, self._is_rdf = file, wanted, is_rdf
        self.expanded = 0  # characters of attributes and text, with their entities replaced
        self.finished: list[tuple[int, Element]] = []
        self.held = 0  # characters read since the last moment at which nothing was held
        self._builder: TreeBuilder | None = None
        self._depth = self._start_depth = self._start_line = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._data
        self.parser.EntityDeclHandler = self._declare
        self.parser.SkippedEntityHandler = lambda name, _: self.fail(f"the XML entity {name} is defined elsewhere")

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.file}, line {self.parser.CurrentLineNumber}: {cause}.")

    def _declare(self, _name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        # Ontology editors abbreviate namespaces so. Such an entity is short, and cannot hold another.
        if is_parameter or not (self._is_rdf and value and _NAMESPACE.fullmatch(value)):
            self.fail("XML entities are not read; replace them with their text")

    def _data(self, data: str) -> None:
        self.expanded += len(data)
        if self._builder:
            self._builder.data(data)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if self._is_rdf:
            self.expanded += sum(map(len, attributes.values()))
        name = name.rpartition(":")[2]
        self._depth += 1
        if self._depth > limits.NESTING:
            self.fail(limits.TOO_DEEP)
        if self._builder is None and name in self.wanted:
            self._builder = TreeBuilder()
            self._start_depth, self._start_line = self._depth, self.parser.CurrentLineNumber
        if self._builder:
            self._builder.start(name, attributes)

    def _end(self, name: str) -> None:
        if self._builder:
            element = self._builder.end(name.rpartition(":")[2])
            if self._depth == self._start_depth:
                self.finished.append((self._start_line, element))
                self._builder = None
        if self._builder is None:
            self.held = 0
        self._depth -= 1


def elements(text: Text, wanted: Collection[str]) -> Iterator[tuple[int, Element]]:
    """The outermost elements with the wanted names, each with its line."""
    collector = _Collector(text.name, wanted)
    for _ in _parsed(text, collector):
        yield from collector.finished
        collector.finished.clear()


def checked_rdf(text: Text) -> Iterator[str]:
    """RDF/XML in chunks that keep the limits, without the declaration of an encoding that it no longer has."""
    collector = _Collector(text.name, (), is_rdf=True)
    for number, chunk in enumerate(_parsed(text, collector)):
        if collector.expanded > limits.DOCUMENT:
            collector.fail(f"longer than the limit of {limits.DOCUMENT:,} characters; convert it to N-Triples")
        yield chunk if number else re.sub(r"\A<\?xml[^>]*>", "", chunk)


def _parsed(text: Text, collector: _Collector) -> Iterator[str]:
    """Each chunk, once the collector has seen it."""
    try:
        for number, chunk in enumerate(text.chunks()):
            collector.held += len(chunk)
            if collector.held > limits.LINE:
                collector.fail(f"an XML element is longer than the limit of {limits.LINE:,} characters")
            chunk = chunk if number else chunk.lstrip()
            collector.parser.Parse(chunk)
            yield chunk
        collector.parser.Parse("", True)
        yield ""
    except expat.ExpatError as error:
        collector.fail(f"not well-formed XML, or cut short ({expat.ErrorString(error.code)})")
    except UnicodeEncodeError:
        collector.fail(f"bytes after this line are not {text.encoding}; give --encoding")
