"""XML as a stream of small elements. Entities are never declared, let alone fetched."""

import re
from collections.abc import Collection, Iterator
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.decoding import Text

_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|graphml|root>|rdf:RDF|html)", re.IGNORECASE)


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

    def __init__(self, file: str, wanted: Collection[str]) -> None:
        self.file, self.wanted = file, wanted
        self.finished: list[tuple[int, Element]] = []
        self.held = 0  # characters read since the last moment at which nothing was held
        self._builder: TreeBuilder | None = None
        self._depth = self._start_depth = self._start_line = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = lambda data: self._builder.data(data) if self._builder else None
        self.parser.EntityDeclHandler = lambda *_: self.fail("XML entities are not read; replace them with their text")
        self.parser.SkippedEntityHandler = lambda name, _: self.fail(f"the XML entity {name} is defined elsewhere")

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.file}, line {self.parser.CurrentLineNumber}: {cause}.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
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
    try:
        for number, chunk in enumerate(text.chunks()):
            collector.held += len(chunk)
            if collector.held > limits.LINE:
                collector.fail(f"an XML element is longer than the limit of {limits.LINE:,} characters")
            collector.parser.Parse(chunk if number else chunk.lstrip())
            yield from collector.finished
            collector.finished.clear()
        collector.parser.Parse("", True)
        yield from collector.finished
    except expat.ExpatError as error:
        collector.fail(f"not well-formed XML, or cut short ({expat.ErrorString(error.code)})")
    except UnicodeEncodeError:
        collector.fail(f"bytes after this line are not {text.encoding}; give --encoding")
