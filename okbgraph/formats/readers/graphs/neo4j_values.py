"""The nodes, relationships and paths in Neo4j's results and in APOC's JSON."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from okbgraph.formats.readers.graphs.edges import Graph
from okbgraph.formats.readers.graphs.nodes import End, first_text, is_passage, type_of
from okbgraph.formats.readers.model import Row
from okbgraph.formats.readers.rows import as_text, is_number, reject

Element = Mapping[str, Any]
_IDS = ("elementId", "element_id", "identity", "id")
_NAMED = ("name", "title", "id", "label")
_ENDS = (("startNodeElementId", "endNodeElementId"), ("start", "end"), ("startNode", "endNode"))


def is_node(value: Any) -> bool:
    if not isinstance(value, dict) or not ("labels" in value or "type" in value):
        return False
    labelled = isinstance(value.get("labels"), list)
    return (labelled and "properties" in value) or (
        value.get("type") == "node" and "id" in value and (labelled or len(value) == 2 or "properties" in value)
    )


def is_relationship(value: Any) -> bool:
    if not isinstance(value, dict) or "type" not in value:
        return False
    if "backward" in value or "startNodeElementId" in value:
        return True
    if "start" in value and "end" in value:
        # APOC writes a relationship's ends as numbers in a CSV cell.
        numbered = (
            "properties" in value and "id" in value and (is_node(value["start"]) or as_text(value["start"]).isdecimal())
        )
        return (value["type"] == "relationship" and "label" in value) or "identity" in value or numbered
    return "startNode" in value and "endNode" in value and "properties" in value


def holds_elements(value: Any, depth: int = 4) -> bool:
    """Whether a row of results, or a value in it, has a node, a relationship or a path."""
    if is_node(value) or is_relationship(value) or _is_plain_path(value):
        return True
    inner = value.values() if isinstance(value, Mapping) else value[:3] if isinstance(value, list | tuple) else ()
    return depth > 0 and any(holds_elements(item, depth - 1) for item in inner)


def result_cells(record: Element) -> list[Any]:
    """The values of a record that is a row of results, and none for any other record."""
    cells = [record] if "segments" in record else list(record.values())
    return cells if any(map(holds_elements, cells[:20])) else from_properties(cells)


def describes_nodes(cells: Sequence[Any]) -> bool:
    return any(is_node(element) and _properties(element) for element in _elements(cells))


def from_properties(maps: Any) -> list[Any]:
    """A row or path of which only the properties were saved, as older Browsers do, as a row with one path."""
    if not isinstance(maps, list) or len(maps) < 3 or len(maps) % 2 == 0 or holds_elements(maps):
        return []
    if not all(isinstance(item, Mapping) for item in maps) or not all(first_text(node, _NAMED) for node in maps[::2]):
        return []
    return [[_relation("REL", item, "") if place % 2 else item for place, item in enumerate(maps)]]


def _is_plain_path(value: Any) -> bool:
    """A relationship or path as the Python driver's `data()` gives it: properties, type, properties."""
    if not isinstance(value, list | tuple) or len(value) < 3 or len(value) % 2 == 0:
        return False
    return all(isinstance(item, str if place % 2 else Mapping) for place, item in enumerate(value))


def _id(value: Any) -> str:
    if isinstance(value, Mapping):
        # The JavaScript driver splits an integer in two.
        return f"{value.get('high')}:{value['low']}".removeprefix("0:") if "low" in value else _own_id(value)
    return as_text(value)


def _own_id(element: Element) -> str:
    return next((_id(element[name]) for name in _IDS if element.get(name) is not None), "")


def _properties(element: Element) -> Element:
    return element["properties"] if isinstance(element.get("properties"), Mapping) else {}


def _attributes(node: Element) -> dict[str, Any]:
    drawn = {name: node[name] for name in ("name", "caption", "label") if node.get(name)}
    return {**_properties(node), **drawn, "labels": node.get("labels")}


def add_node(graph: Graph, node: Element) -> None:
    if identifier := _own_id(node):
        attributes = _attributes(node)
        graph.nodes.add(identifier, attributes, _type(attributes))


def _type(attributes: Element) -> str:
    return type_of({name: value for name, value in attributes.items() if name != "label"})


def _elements(value: Any, depth: int = 8) -> Iterator[Element]:
    if is_node(value) or is_relationship(value):
        yield value
    elif depth and isinstance(value, Mapping) and "segments" in value:
        yield from _elements(value["segments"], depth - 1)
    elif _is_plain_path(value):
        for item in value:
            yield {"type": item, "backward": False} if isinstance(item, str) else {"labels": [], "properties": item}
    elif depth and isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _elements(item, depth - 1)


def rows(graph: Graph, line: int, cells: Sequence[Any], outer: Mapping[str, Any]) -> Iterator[Row]:
    """The triples of one row of results. `outer` holds the roles of its other columns."""
    loose: list[Element] = []
    paths = []
    for cell in cells:
        elements = list(_elements(cell))
        is_path = len(elements) > 2 and any(map(is_node, elements)) and not all(map(is_node, elements))
        if is_path:
            paths.append(elements)
        else:
            loose += elements
    for element in (element for elements in (*paths, loose) for element in elements):
        for node in (element, element.get("start"), element.get("end")):
            if isinstance(node, Mapping) and (is_node(node) or ("properties" in node and node is not element)):
                add_node(graph, node)
    if not paths and len(loose) == 2 == sum(map(is_node, cells)):
        # As in RETURN n, type(r), m.
        texts = [cell for cell in cells if isinstance(cell, str) and cell.strip() != "null" and not is_number(cell)]
        if relation := as_text(outer.get("relation")) or next(filter(str.strip, texts), ""):
            loose.append({"type": relation, "backward": False})
    for elements in (*paths, loose):
        yield from _chain(graph, line, elements, outer)


def _chain(graph: Graph, line: int, elements: Sequence[Element], outer: Mapping[str, Any]) -> Iterator[Row]:
    """A relationship that does not say which nodes it joins lies between its neighbours."""
    nodes = list(filter(is_node, elements))
    relationships = [element for element in elements if not is_node(element)]
    for place, relationship in enumerate(relationships):
        kind = as_text(
            relationship["label"]
            if relationship["type"] == "relationship" and "label" in relationship
            else relationship["type"]
        )
        properties = _properties(relationship)
        values = {**outer, **graph.values(properties)}
        if "relation" not in graph.request.wanted or not values.get("relation"):
            values["relation"] = _relation(kind, properties, kind)
        if "fact" in properties:  # Graphiti's
            values.setdefault("sentence", properties["fact"])
        if ends := next((pair for pair in _ENDS if relationship.keys() >= set(pair)), None):
            yield from graph.edge(line, _id(relationship[ends[0]]), _id(relationship[ends[1]]), values)
        elif len(nodes) == len(relationships) + 1:
            pair = nodes[place : place + 2][:: -1 if relationship.get("backward") else 1]
            if not (any(is_passage(_attributes(node)) for node in pair) and graph.leaves_out(values)):
                yield from graph.joined(line, _end(graph, pair[0]), _end(graph, pair[1]), values)
        else:
            reason = "cannot tell which nodes the relationship joins; return paths, or n, r, m"
            yield reject(graph.file, line, reason, relationship["type"])


def _relation(kind: str, properties: Element, otherwise: str) -> str:
    """Graphiti, LightRAG and others give all relationships one type, and keep the relation in a property."""
    if kind in ("RELATES_TO", "RELATED", "RELATED_TO", "RELATION", "RELATIONSHIP", "REL", "DIRECTED"):
        return first_text(properties, ("name", "relation", "predicate", "type", "label", "keywords")) or otherwise
    return kind


def _end(graph: Graph, node: Element) -> End:
    if identifier := _own_id(node):
        return graph.end(identifier)
    return graph.nodes.unlisted(_properties(node), _type(_attributes(node)))
