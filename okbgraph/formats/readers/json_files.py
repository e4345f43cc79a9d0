"""A file of JSON or JSON Lines, read as nested records or as JSON-LD."""

from dataclasses import replace
from itertools import chain, islice
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import json_values, limits
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs import rdf
from okbgraph.formats.readers.json_values import Broken
from okbgraph.formats.readers.model import Reading
from okbgraph.formats.readers.nested import Walker, read_values
from okbgraph.formats.readers.request import Request


def read_json(text: Text, request: Request, lines: bool) -> Reading:
    def bounded(line: int, value: Any) -> tuple[int, Any]:
        if isinstance(value, dict | list) and json_values.is_too_deep(value):
            if not lines:
                raise InputError(f"{text.name}, line {line}: {limits.TOO_DEEP}.")
            return line, Broken(limits.TOO_DEEP, "")
        return line, value

    values = (bounded(*value) for value in (json_values.line_values(text) if lines else json_values.Document(text)))
    first = list(islice(values, 1))
    if first and _is_linked_data(text.name, request, *first[0]):
        return rdf.read_json_ld(text, request, chain(first, values))
    format, layout = ("jsonl", "JSON Lines") if lines else ("json", "JSON")
    return read_values(
        Walker(text.name, request, text.head), chain(first, values), format, f"{text.encoding}, {layout}"
    )


def _is_linked_data(name: str, request: Request, line: int, value: Any) -> bool:
    """Whether JSON-LD says more than the records in it do. ConceptNet's API, for one, has both."""
    if request.format == "jsonld":
        return True
    if not rdf.is_json_ld(value) or "subject" in request.wanted:
        return False
    trial = Walker(name, replace(request, warn=lambda _: None))
    if "@graph" in value or not any(isinstance(row, Triple) for row in trial.rows(line, value, {})):
        return True
    return "@type" in trial.record and "subject" not in trial.record  # a resource with a source and a target
