"""Reads and changes a whole store in pages of bounded size. The prefixes of its hashed ids cut the pages to read."""

from collections.abc import Iterator
from itertools import chain, product
from typing import Any

from okbgraph.store import state
from okbgraph.store.graph import BATCH, Graph
from okbgraph.store.ids import HEX

_PAGE = 40_000


def prefixes(graph: Graph, mark: str = "", most: int = _PAGE) -> list[str]:
    """Each begins at most about `most` ids. `mark` is that of entities or predicates."""
    size, length = state.size(graph), 0
    while size > most * len(HEX) ** length:
        length += 1
    return [mark + "".join(prefix) for prefix in product(HEX, repeat=length)]


def all_rows(graph: Graph, query: str, mark: str = "", /, **parameters: Any) -> Iterator[Any]:
    """What a query collects for every `$prefix`."""
    return chain.from_iterable(graph.paged(query, prefixes(graph, mark), **parameters))


def write_until_done(graph: Graph, query: str, /, **parameters: Any) -> int:
    """Repeat a write that handles at most `$most` things and returns their number. Returns the total."""
    total = 0
    while True:
        total += (count := graph.write(query, most=BATCH, **parameters)[0][0])
        if count < BATCH:
            return total
