"""N-Triples and N-Quads. A resource goes by its label, or else by the last part of its IRI."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.rows import PHRASES, reject, triples
from okbgraph.formats.readers.streams import Source

_RESOURCE = r'<[^<>"\t]*+>|_:[^\s<"]*[^\s<".]'
_LITERAL = r'"(?P<text>(?:[^"\\]++|\\.)*+)"(?:@(?P<language>[A-Za-z0-9-]+)|\^\^<[^<>]*+>)?'
_STATEMENT = re.compile(
    rf"\s*(?P<subject>{_RESOURCE})\s*(?P<relation><[^<>]*+>)\s*(?:(?P<object>{_RESOURCE})|{_LITERAL})"
    rf"\s*+(?P<graph>{_RESOURCE})?\s*\.\s*(?:#.*\s*)?"
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})|([tbnrf\"'\\]))")
_SHORT_ESCAPES = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}
_LABELS = ("<http://www.w3.org/2004/02/skos/core#prefLabel>", "<http://www.w3.org/2000/01/rdf-schema#label>")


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


def _local_name(term: str) -> str:
    if not term.startswith("<"):
        return term
    iri = _unescaped(term[1:-1])
    if "://" not in iri:
        local = iri.rpartition(":")[2]
    else:
        path = iri.partition("://")[2].partition("/")[2]
        # Names such as AC/DC keep their slash after the path that DBpedia and Wikipedia use.
        wiki = re.fullmatch(r"(?:resource|wiki)/([^#]+)", path)
        local = wiki[1] if wiki else re.split("[/#]", path)[-1]
    return unquote(local).replace("_", " ").strip() or iri


def _labels(source: Source, encoding: str | None) -> dict[str, str]:
    """Each resource's first English or untagged label, or else its first. Takes a pass of its own over the file."""
    best: dict[str, tuple[bool, str]] = {}
    with source.open() as data:
        for line in Text(source, data, encoding).lines():
            found = _STATEMENT.fullmatch(line) if "abel>" in line else None
            if found and found["relation"] in _LABELS and (found["text"] or "").strip():
                foreign = not (found["language"] or "en").lower().startswith("en")
                if found["subject"] not in best or foreign < best[found["subject"]][0]:
                    best[found["subject"]] = foreign, _unescaped(found["text"])
    return {resource: label for resource, (_, label) in best.items()}


def read_ntriples(text: Text) -> Reading:
    naming = "the last part of their IRI" if text.source.live else "their label, or else the last part of their IRI"
    return Reading("ntriples", f"{text.encoding}, N-Triples: resources go by {naming}", _rows(text))


def _rows(text: Text) -> Iterator[Row]:
    labels = {} if text.source.live else _labels(Source(text.name, text.source.origin), text.stated)
    naming = 0
    for number, line in enumerate(text.lines(), 1):
        found = _STATEMENT.fullmatch(line)
        if not found:
            if _is_content(line):
                yield reject(text.name, number, "not an N-Triples statement", line)
            continue
        fields = {role: labels.get(found[role]) or _local_name(found[role]) for role in PHRASES if found[role]}
        fields.setdefault("object", _unescaped(found["text"] or ""))
        if found["relation"] in _LABELS and fields["object"] == labels.get(found["subject"]):
            naming += 1
        else:
            yield from triples(text.name, number, fields, [_unescaped((found["graph"] or "").strip("<>"))])
    if naming:
        text.source.warn(f"{naming:,} label statements became the names of their resources.")
