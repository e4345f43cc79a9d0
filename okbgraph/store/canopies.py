"""Canopies, as Cypher finds them. Their members are spellings' keys."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from okbgraph.core.canopies import CANOPY_CAP, DOCUMENT_CAP, Canopy
from okbgraph.store import paging, schema, state
from okbgraph.store.graph import Graph, steps
from okbgraph.store.ids import SPELLING_LENGTH, NameKeys, index_hash, key_token, stored_name_keys

_SHAPE = {"cap": CANOPY_CAP, "length": SPELLING_LENGTH}
# The server groups the keys of this many phrases in about 400 MB.
_PHRASES_AT_ONCE = 500_000
_TRIPLES_OF_A_NEIGHBOUR = 20 * CANOPY_CAP

Member = tuple[str, str]
"""A spelling's key and its name."""


def all_canopies(graph: Graph, kind: Canopy) -> Iterator[list[str]]:
    """Of any kind but DOCUMENT."""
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


def canopies_of_sources(graph: Graph, sources: Iterable[str], named: bool) -> Iterator[tuple[int, list[Any]]]:
    """Each with the number of triples in its source. The members are `Member`s if `named`, and else spellings' keys."""
    options = {"named": named, "most_triples": DOCUMENT_CAP}
    return graph.collected_for("canopies/of_sources", "sources", map(index_hash, sources), **options, **_SHAPE)


def renew_name_keys(graph: Graph, name_keys: NameKeys) -> None:
    for page in graph.paged("load/keyed_phrases", paging.prefixes(graph)):
        keys = stored_name_keys([name for _, name in page], name_keys)
        for step in steps("load/set_name_keys", zip((id_ for id_, _ in page), keys, strict=True)):
            graph.apply(step)
