"""Private bookkeeping in the graph: named JSON documents, and named lists of numbered JSON entries."""

import json
import zlib
from collections.abc import Iterator
from typing import Any

from okbgraph.core.results import Totals
from okbgraph.store.graph import Graph, Step


def totals(graph: Graph) -> Totals:
    return Totals(*graph.read("state/totals")[0])


def size(graph: Graph) -> int:
    """A bound on the number of triples, phrases, entities and facts, by which to page them."""
    counted = totals(graph)
    return max(counted.triples, counted.phrases)


def document(graph: Graph, name: str, default: Any = None) -> Any:
    rows = graph.read("state/document", name=name)
    return json.loads(rows[0][0]) if rows else default


def put_document(name: str, data: Any) -> Step:
    return Step("state/put_document", {"name": name, "data": json.dumps(data)})


class EntryList:
    def __init__(self, name: str) -> None:
        self._name = name

    def numbers(self, graph: Graph) -> list[int]:
        return [number for (number,) in graph.read("state/entry_numbers", list=self._name)]

    def next_number(self, graph: Graph) -> int:
        return max(self.numbers(graph), default=0) + 1

    def read(self, graph: Graph, numbers: list[int]) -> Iterator[tuple[int, Any]]:
        for number, data in graph.read("state/entries", list=self._name, numbers=numbers):
            yield number, json.loads(zlib.decompress(data))

    def put(self, number: int, data: Any) -> Step:
        packed = zlib.compress(json.dumps(data).encode(), level=1)
        return Step("state/put_entry", {"list": self._name, "number": number, "data": packed})

    def drop(self, numbers: list[int]) -> Step:
        return Step("state/drop_entries", {"list": self._name, "numbers": numbers})
