"""ConceptNet's assertions: an edge's URI, its relation, its two concepts, and details in JSON."""

import json
import re
from collections.abc import Iterator

from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.rows import as_text, reject, triples

_ASSERTION = re.compile(r"/a/[^\t]*\t/r/(?:[^\t/]+/)*([^\t/]+)/?\t([^\t]+)\t([^\t\r\n]+)(?:\t(.*))?\s*")
_CONCEPT = re.compile(r"/c/[^/]+/([^/]+)")


def is_assertions(sample: list[str]) -> bool:
    lines = [line for line in sample if line.strip()]
    return 2 * sum(bool(_ASSERTION.fullmatch(line)) for line in lines) >= max(len(lines), 1)


def read_assertions(text: Text) -> Reading:
    understood = "ConceptNet's assertions: terms as names, URIs as keys, surface text as sentence"
    return Reading("conceptnet", f"{text.encoding}, {understood}", _rows(text))


def _rows(text: Text) -> Iterator[Row]:
    for number, line in enumerate(text.lines(), 1):
        if found := _ASSERTION.fullmatch(line):
            fields = {"relation": found[1], "sentence": _sentence(found[4] or "")}
            for role, uri in (("subject", found[2]), ("object", found[3])):
                concept = _CONCEPT.match(uri)
                fields |= {role: concept[1].replace("_", " ") if concept else uri, f"{role}_key": uri}
            yield from triples(text.name, number, fields)
        elif line.strip() and (number > 1 or "/" in line):  # others add a header
            yield reject(text.name, number, "not an assertion of ConceptNet", line)


def _sentence(details: str) -> str:
    try:
        text = as_text(json.loads(details)["surfaceText"]) if "surfaceText" in details else ""
    except (ValueError, LookupError, TypeError, RecursionError):
        return ""
    return re.sub(r"^\*|\[\[|\]\]", "", text)
