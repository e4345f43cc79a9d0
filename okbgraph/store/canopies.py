"""Canopies, as Cypher finds them. Their members are spellings' keys."""

from collections.abc import Iterable, Iterator
from itertools import chain

from okbgraph.nouns.keys import CANOPY_CAP
from okbgraph.nouns.method import Canopy
from okbgraph.store import paging, schema, state
from okbgraph.store.graph import Graph
from okbgraph.store.ids import SPELLING_LENGTH, key_token

_SHAPE = {"cap": CANOPY_CAP, "length": SPELLING_LENGTH}
# The server groups the keys of this many phrases in about 400 MB.
_PHRASES_AT_ONCE = 500_000
_TRIPLES_OF_A_NEIGHBOUR = 20 * CANOPY_CAP

Member = tuple[str, str]
"""A spelling's key and its name."""


def all_canopies(graph: Graph, kind: Canopy) -> Iterator[list[str]]:
    size = state.size(graph)
    if kind is Canopy.NAME and size <= _PHRASES_AT_ONCE:
        parts: Iterable[list[list[str]]] = [graph.collected("canopies/all_names", **_SHAPE)]
    elif kind is Canopy.NAME:
        graph.define("schema/key_index")
        schema.await_indexes(graph)
        parts = graph.paged("canopies/names_by_prefix", paging.prefixes(graph, most=_PHRASES_AT_ONCE), **_SHAPE)
    elif kind is Canopy.OBJECT_WORD:
        parts = graph.paged("canopies/all_object_words", paging.prefixes(graph, most=_PHRASES_AT_ONCE), **_SHAPE)
    else:
        parts = graph.paged("canopies/all_neighbours", paging.prefixes(graph), **_SHAPE)
    return chain.from_iterable(parts)


def canopies_of_keys(graph: Graph, keys: Iterable[str]) -> Iterator[list[Member]]:
    return graph.collected_for("canopies/of_keys", "keys", map(key_token, keys), **_SHAPE)


def canopies_of_neighbours(graph: Graph, neighbours: Iterable[tuple[str, bool]]) -> Iterator[list[Member]]:
    """Each neighbour is the hash of a loose spelling, and whether it is the object."""
    most = _TRIPLES_OF_A_NEIGHBOUR
    return graph.collected_for("canopies/of_neighbours", "rows", neighbours, most_triples=most, **_SHAPE)
