"""The nodes of graphs in JSON: node-link files, LlamaIndex's stores, LangChain's documents, MCP's memory."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers.graphs import neo4j_values
from okbgraph.formats.readers.graphs.edges import ENDS, Graph, Values
from okbgraph.formats.readers.graphs.nodes import IDS, by_english_name, first_text, type_of, usual_attributes
from okbgraph.formats.readers.graphs.tables import lists_nodes
from okbgraph.formats.readers.ids import looks_like_name
from okbgraph.formats.readers.model import Row
from okbgraph.formats.readers.records import from_values, phrase_of
from okbgraph.formats.readers.rows import as_text

LLAMAINDEX_GRAPH = re.compile(r"(property_)?graph_store\.json")
LLAMAINDEX_FILES = re.compile(r"(docstore|index_store|\w*vector_store)\.json")
_LLAMAINDEX_EDGE = {"label", "source_id", "target_id", "properties"}
_NESTED = ("properties", "attributes", "data", "metadata")


def listed_nodes(record: Mapping[str, Any], key: str) -> list[tuple[str, Mapping[str, Any]]]:
    """A container's nodes, each with the id that its place gives it. `key` is that of its edges."""
    listed = record.get("nodes") or record.get("entities") or record.get("vertices")
    if isinstance(listed, Mapping):
        return [(as_text(place), node) for place, node in listed.items() if isinstance(node, Mapping)]
    nodes = [node for node in _list(listed) if isinstance(node, Mapping)]
    # D3's links count their nodes from 0.
    ends = [as_text(edge.get("source")) for edge in _list(record.get(key))[:20] if isinstance(edge, Mapping)]
    indexed = ends and all(map(str.isdecimal, ends)) and not any(_own_id(node) for node in nodes[:20])
    return [(str(place) if indexed else "", node) for place, node in enumerate(nodes)]


def _own_id(node: Mapping[str, Any]) -> str:
    return as_text(node.get("id")) or first_text(by_english_name(node), IDS)


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _inner(record: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: value for name in _NESTED if isinstance(record.get(name), Mapping) for key, value in record[name].items()
    }


def add_node(graph: Graph, node: Mapping[str, Any], place: str = "", is_row: bool = False) -> None:
    if neo4j_values.is_node(node):
        neo4j_values.add_node(graph, {"id": place or None, **node})
        return
    graph.is_llamaindex = graph.is_llamaindex or (bool(place) and node.keys() >= {"label", "embedding", "properties"})
    inner = _inner(node)
    if "data" in node and not node.keys() & {"id", "name"}:  # Cytoscape's
        # NetworkX repeats the id under `name` and `value`.
        node = {name: value for name, value in inner.items() if name == "id" or value != inner.get("id")}
        inner, is_row = {}, True
    if not (is_row or place or graph.request.node_name) and looks_like_name(as_text(node.get("id"))):
        node, inner = usual_attributes(as_text(node["id"]), node), inner if len(as_text(node["id"])) < 3 else {}
    attributes = {**inner, **node}
    if "label" in node and "title" not in node and "title" in attributes:
        attributes["Title"] = attributes.pop("title")  # which only beats an id
    if is_row and node.get("type") in ("node", "entity"):
        del attributes["type"]
    identifier = place or _own_id(node)
    if identifier and not place and "id" not in node and (name := as_text(node.get("name"))):
        graph.types_by_name[name] = as_text(node.get("type") or node.get("entity_type"))
    # Types are part of a triple's id, so nodes that have always been read keep just these two attributes.
    is_plain = not (is_row or place or ("name" in inner and not node.keys() & {"name", "title"}))
    kind = as_text(node.get("type") or node.get("entity_type")) if is_plain else type_of(attributes)
    graph.nodes.add(identifier or as_text(node.get("name")) or str(len(graph.nodes)), attributes, kind)


def named_ends(graph: Graph, values: Values) -> Values:
    """Ends that are nodes themselves, with their ids apart. LangChain's node goes by its id unless that is no name."""
    for role in ENDS:
        node = values.get(role)
        if not isinstance(node, Mapping) or not (identifier := first_text(node, ("id", "uuid", "uid"))):
            continue
        name, kind = phrase_of(node)
        if name == identifier and not looks_like_name(identifier):
            name = first_text(_inner(node), (graph.request.node_name, "name", "title"))
            name = name or (graph.nodes.end(identifier).name if identifier in graph.nodes else identifier)
        values |= {role: {"name": name, "type": kind}, f"{role}_id": values.get(f"{role}_id") or identifier}
    return values


@lru_cache(maxsize=256)
def _is_edge(keys: tuple[str, ...]) -> bool:
    return {"source", "target"} <= set(keys) or (bool(keys) and not naming.has_usual_names(keys))


def is_node_row(record: Mapping[str, Any]) -> bool:
    return _lists_nodes(tuple(map(str, record)))


@lru_cache(maxsize=256)
def _lists_nodes(keys: tuple[str, ...]) -> bool:
    return keys == ("id",) or lists_nodes(keys)


def edge_rows(graph: Graph, line: int, record: Mapping[str, Any], values: Values) -> Iterator[Row] | None:
    """The triples of a record whose ends are the ids of nodes; None if they are phrases."""
    if any(isinstance(values.get(role), Mapping | list | tuple) for role in ENDS):
        return None
    start, end = (as_text(values.get(role)) for role in ENDS)
    nodes = graph.nodes
    if record.keys() >= _LLAMAINDEX_EDGE and graph.is_llamaindex and not any(graph.request.wanted.values()):
        # Its triplets have always been read bare, and a source or type would give each a second id.
        bare = {"subject": start, "relation": record["label"], "object": end}
        return iter(()) if graph.is_structure(start, end, bare) else from_values(graph.file, line, bare)
    # Other records are triples beside a list of entities: ends that are names already stay as they are, untyped.
    typed = _is_edge(tuple(map(str, record)))
    if not typed and start not in nodes and start not in graph.types_by_name:
        if not (graph.knows(start) and graph.knows(end)):  # by a node table
            return None
        typed = True
    if (
        typed and start.isdecimal() and end.isdecimal() and start not in nodes and end not in nodes
    ):  # indexes, as in old NetworkX
        first, second = nodes.id_at(int(start[:18])), nodes.id_at(int(end[:18]))
        start, end = (first, second) if first and second and not first.isdecimal() else (start, end)
    if not (graph.knows(start) or (typed and (len(nodes) or graph.knows(end)))):
        return None
    if not typed and (start not in nodes or nodes.ids_are_names or all(nodes.end(i).name == i for i in (start, end))):
        return None
    # An undirected graph loses the order of an edge's ends, so Graphify keeps it in these.
    if (as_text(record.get("_tgt")), as_text(record.get("_src"))) == (start, end):
        start, end = end, start
    if not values.keys() & {"description", "keywords"}:
        values = graph.with_relation(values, {**_inner(record), **record})
    if passage := nodes.passages.get(chunk := as_text(record.get("triplet_source_id"))):
        values = {"source": chunk, "sentence": passage} | values
    return graph.rows(line, start, end, values)


def triplet_store_rows(file: str, line: int, subjects: Mapping[str, Any], outer: Values) -> Iterator[Row]:
    """LlamaIndex's simple store, which lists a relation and an object under each subject."""
    for subject, pairs in subjects.items():
        for pair in _list(pairs):
            yield from from_values(
                file, line, outer | dict(zip(("subject", "relation", "object"), [subject, *_list(pair)], strict=False))
            )
