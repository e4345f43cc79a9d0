"""Reads a resolved store for `refine` and `link`."""

from collections.abc import Iterator

from okbgraph.errors import InputError
from okbgraph.ontology.extractions import Extractions
from okbgraph.report import Report
from okbgraph.store import state
from okbgraph.store.graph import Graph, Row
from okbgraph.store.ids import pages
from okbgraph.store.snapshot import PAGE


def read_extractions(graph: Graph, report: Report) -> Extractions:
    size = state.size(graph)
    if not size:
        raise InputError("The store holds no triples. `okbgraph ingest FILE` loads some.")
    prefixes = pages(size, PAGE)
    with report.step("reading the store", 2 * len(prefixes)) as advance:
        phrases, same = [], []
        for prefix in prefixes:
            more_phrases, more_same = graph.read("refine/phrases", prefix=prefix)[0]
            phrases += more_phrases
            same += more_same
            advance(1)

        def triples() -> Iterator[Row]:
            for prefix in prefixes:
                yield from sorted(graph.collected("refine/triples", prefix=prefix))
                advance(1)

        return Extractions.of(phrases, graph.collected("refine/relations"), sorted(same), triples())
