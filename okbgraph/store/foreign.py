"""Reads the nodes and relationships that other tools keep in the store's database, a page at a time."""

from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryFile

from okbgraph.core.foreign_graph import Chunk, Node, Properties, Relationship, Tie
from okbgraph.store.graph import Graph, Row, batches

PAGE = 5000


def foreign_labels(graph: Graph) -> list[str]:
    return sorted(graph.collected("foreign/labels"))


def property_names(graph: Graph) -> list[str]:
    return graph.collected("foreign/property_names")


def relationship_pages(graph: Graph, labels: Sequence[str], wanted: list[str]) -> Iterator[list[Relationship]]:
    for ids in _pages(graph, "foreign/relationship_ids", labels):
        rows = graph.collected_for("foreign/relationships", "ids", ids, wanted=wanted)
        yield [Relationship(start, type_, end, _properties(pairs)) for start, type_, end, pairs in rows]


def node_pages(graph: Graph, labels: Sequence[str], wanted: list[str]) -> Iterator[dict[str, Node]]:
    """Without their chunks."""
    for ids in _pages(graph, "foreign/node_ids", labels):
        yield read_nodes(graph, ids, wanted, with_chunks=False)


def read_nodes(graph: Graph, ids: Iterable[str], wanted: list[str], with_chunks: bool = True) -> dict[str, Node]:
    rows = graph.collected_for("foreign/nodes", "ids", ids, wanted=wanted, with_chunks=with_chunks)
    return {
        id_: Node(id_, labels, _properties(pairs), frozenset(chunks), [Tie(*tie) for tie in ties])
        for id_, labels, pairs, chunks, ties in rows
    }


def read_chunks(graph: Graph, ids: Iterable[str], wanted: list[str]) -> dict[str, Chunk]:
    rows = graph.collected_for("foreign/chunks", "ids", ids, wanted=wanted)
    return {id_: Chunk(_properties(own), _properties(document)) for id_, own, document in rows}


def _pages(graph: Graph, query: str, labels: Sequence[str]) -> Iterator[list[str]]:
    """No index orders others' data, so one scan lists the element ids in a file, and no transaction stays open."""
    with TemporaryFile("w+", encoding="utf-8") as spool:
        spool.writelines(f"{id_}\n" for (id_,) in graph.stream(query, labels=list(labels)))
        spool.seek(0)
        yield from batches(map(str.rstrip, spool), PAGE)


def _properties(pairs: list[Row]) -> Properties:
    return {name.lower(): value for name, value in sorted(pairs, key=lambda pair: pair[0])}
