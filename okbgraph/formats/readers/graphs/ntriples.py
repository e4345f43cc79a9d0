"""N-Triples and N-Quads, line by line."""

import re
from collections.abc import Iterable, Iterator

from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs.resources import Resources, Statement
from okbgraph.formats.readers.model import Reading, Rejected, Row
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import reject
from okbgraph.formats.readers.streams import Source

_RESOURCE = r'<[^<>"\t]*+>|_:[^\s<"]*[^\s<".]'
_LITERAL = r'"(?P<text>(?:[^"\\]++|\\.)*+)"(?:@(?P<language>[A-Za-z0-9-]+)|\^\^<[^<>]*+>)?'
_STATEMENT = re.compile(
    rf"\s*(?P<subject>{_RESOURCE})\s*(?P<relation><[^<>]*+>)\s*(?:(?P<object>{_RESOURCE})|{_LITERAL})"
    rf"\s*+(?P<graph>{_RESOURCE})?\s*\.\s*(?:#.*\s*)?"
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})|([tbnrf\"'\\]))")
_SHORT_ESCAPES = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}


def _is_content(line: str) -> bool:
    return line.lstrip()[:1] not in ("", "#")


def is_ntriples(sample: list[str]) -> bool:
    lines = list(filter(_is_content, sample))
    return 2 * sum(bool(_STATEMENT.fullmatch(line)) for line in lines) >= max(len(lines), 1)


def _unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    text = _ESCAPE.sub(lambda m: _SHORT_ESCAPES.get(m[3], m[3]) if m[3] else chr(int(m[1] or m[2], 16)), text)
    # Java's writers escape a character beyond U+FFFF as two surrogates.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def statements(file: str, lines: Iterable[str]) -> Iterator[Statement | Rejected]:
    for number, line in enumerate(lines, 1):
        if found := _STATEMENT.fullmatch(line):
            parts = found.groups("")
            yield Statement(number, *(map(_unescaped, parts) if "\\" in line else parts))
        elif _is_content(line):
            yield reject(file, number, "not an N-Triples statement", line)


def read_ntriples(text: Text, request: Request) -> Reading:
    naming = "the last part of their IRI" if text.source.live else "their label, or else the last part of their IRI"
    return Reading("ntriples", f"{text.encoding}, N-Triples: resources go by {naming}", _rows(text, request))


def _rows(text: Text, request: Request) -> Iterator[Row]:
    resources = Resources(text.name, request, prefers_iris=True)

    def noted(lines: Iterable[str]) -> Iterator[str]:
        for line in lines:
            resources.content.update(line.strip().encode("utf-8", "surrogatepass"))
            yield line

    if text.source.live:
        yield from resources.rows(statements(text.name, noted(text.lines())))
        return
    again = Source(text.name, text.source.origin)
    with again.open() as data:
        literals = (line for line in noted(Text(again, data, text.stated).lines()) if '"' in line)
        resources.learn(found for found in statements(text.name, literals) if isinstance(found, Statement))
    yield from resources.rows(statements(text.name, text.lines()))
