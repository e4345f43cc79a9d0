"""Runs rdflib's parsers so that statements keep their order and literals their spelling."""

import logging
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rdflib
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.parsers.jsonld import to_rdf
from rdflib.plugins.parsers.notation3 import BadSyntax
from rdflib.store import Store

from okbgraph.core.errors import InputError
from okbgraph.formats.readers.graphs.resources import Statement

# Relative IRIs are not resolved against the file's path, which would give a file other keys in another folder.
_BASE = "http://relative.invalid/"
_SETTINGS = threading.Lock()


class _Recorder(Store):
    """Keeps distinct statements in their order. Blank nodes, which rdflib names at random, are numbered."""

    context_aware = graph_aware = formula_aware = True

    def __init__(self) -> None:
        super().__init__()
        self.statements: dict[tuple[str, str, str, str, str, str], None] = {}
        self._blank: dict[Any, str] = {}

    def add_graph(self, graph: Any) -> None:
        pass

    def add(self, triple: Any, context: Any, quoted: bool = False) -> None:
        subject, relation, obj = triple
        name = context.identifier
        graph = self._term(name) if isinstance(name, rdflib.URIRef) and name != DATASET_DEFAULT_GRAPH_ID else ""
        ends = self._term(subject), self._term(relation)
        if isinstance(obj, rdflib.Literal):
            self.statements[*ends, "", str(obj), obj.language or "", graph] = None
        else:
            self.statements[*ends, self._term(obj), "", "", graph] = None

    def _term(self, node: Any) -> str:
        if isinstance(node, rdflib.BNode):
            return self._blank.setdefault(node, f"_:b{len(self._blank) + 1}")
        iri = str(node)
        return f"<{iri[len(_BASE) :].lstrip('#') or 'this document'}>" if iri.startswith(_BASE) else f"<{iri}>"


@contextmanager
def _verbatim() -> Iterator[None]:
    """rdflib would respell typed literals, and log each that does not fit its type."""
    log = logging.getLogger("rdflib.term")
    with _SETTINGS, warnings.catch_warnings(action="ignore"):
        before = rdflib.NORMALIZE_LITERALS, log.disabled
        rdflib.NORMALIZE_LITERALS, log.disabled = False, True
        try:
            yield
        finally:
            rdflib.NORMALIZE_LITERALS, log.disabled = before


def parse(file: str, syntax: str, content: Any) -> list[Statement]:
    """`content` is text, or JSON-LD's values. A statement's line is its number."""
    recorder = _Recorder()
    try:
        with _verbatim():
            dataset = rdflib.Dataset(store=recorder)
            if syntax == "JSON-LD":
                to_rdf(content, dataset, base=_BASE, version=1.1)
            else:
                # TriG is Turtle with named graphs.
                dataset.parse(data=content, format="trig" if syntax == "Turtle" else "xml", publicID=_BASE)
    except BadSyntax as error:
        cause = re.search(r"Bad syntax \((.*)\) at \^", str(error))
        raise InputError(f"{file}, line {error.lines + 1}: not valid Turtle ({cause[1] if cause else ''}).") from None
    except UnicodeError:
        raise InputError(f"{file} is not valid Unicode. If it has another encoding, give --encoding.") from None
    except Exception as error:  # rdflib's parsers share no error class
        raise InputError(f"{file} is not valid {syntax}, or is cut short ({str(error)[:200]}).") from None
    return [Statement(number, *parts) for number, parts in enumerate(recorder.statements, 1)]
