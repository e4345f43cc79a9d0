"""Reads a resolved store for `refine` and `link`."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report
from okbgraph.store import paging, state
from okbgraph.store.graph import Graph, Row

Rows = Iterable[Row]
Result = TypeVar("Result")


def read_extractions(graph: Graph, report: Report, assemble: Callable[[Rows, Rows, Rows, Rows], Result]) -> Result:
    """`assemble` takes the rows of the phrases, relations, SAME_AS edges and triples."""
    if not state.size(graph):
        raise InputError("The store holds no triples. `okbgraph ingest FILE` loads some.")
    prefixes = paging.prefixes(graph)
    with report.step("reading the store", 2 * len(prefixes)) as advance:
        phrases, same = [], []
        for prefix in prefixes:
            more_phrases, more_same = graph.read("refine/phrases", prefix=prefix)[0]
            phrases += more_phrases
            same += more_same
            advance(1)

        def triples() -> Iterator[Row]:
            for page in graph.paged("refine/triples", prefixes):
                yield from sorted(page)
                advance(1)

        return assemble(phrases, graph.collected("refine/relations"), sorted(same), triples())
