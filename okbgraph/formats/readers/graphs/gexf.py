"""GEXF, as Gephi and NetworkX write it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from okbgraph.formats.readers import markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs.edges import Graph
from okbgraph.formats.readers.graphs.nodes import type_of
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.request import Request


def read_gexf(text: Text, request: Request) -> Reading:
    return Reading("gexf", f"{text.encoding}, GEXF: its edges, with nodes by name or label", _rows(text, request))


def _rows(text: Text, request: Request) -> Iterator[Row]:
    graph = Graph(text.name, request, text.head)
    declared: dict[str, dict[str, tuple[str, str]]] = {"node": {}, "edge": {}}
    for line, outer in markup.elements(text, {"attributes", "node", "edge"}):
        for element in outer.iter():
            if element.tag == "attributes":
                for item in element.iterfind("attribute"):
                    title = item.get("title") or item.get("id", "")
                    kind = "edge" if element.get("class") == "edge" else "node"
                    declared[kind][item.get("id", "")] = title, item.findtext("default", "")
            elif element.tag == "node":
                attributes = _attributes(element, declared["node"])
                identifier = element.get("id", "")
                # NetworkX repeats the id where a node has no label.
                if attributes.get("label") == identifier:
                    del attributes["label"]
                graph.nodes.add(identifier, attributes, type_of(attributes))
            elif element.tag == "edge":
                values = graph.values(_attributes(element, declared["edge"]))
                yield from graph.edge(line, element.get("source", ""), element.get("target", ""), values)
    yield from graph.finish()


def _attributes(element: Element, declared: dict[str, tuple[str, str]]) -> dict[str, str]:
    attributes = {title: default for title, default in declared.values() if default.strip()}
    for item in element.iterfind("attvalues/attvalue"):
        identifier = item.get("for") or item.get("id", "")
        attributes[declared.get(identifier, (identifier, ""))[0]] = item.get("value", "")
    attributes |= {name: text for name, text in element.items() if name in ("label", "kind") and text}
    # NetworkX writes an edge's attribute `type` where GEXF has the edge's direction.
    if element.get("type", "directed") not in ("directed", "undirected", "mutual"):
        attributes["type"] = element.get("type", "")
    return {name: text for name, text in attributes.items() if text}
