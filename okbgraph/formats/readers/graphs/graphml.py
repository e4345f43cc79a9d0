"""GraphML: LightRAG's graph, GraphRAG's snapshots, APOC's export, and any other graph whose edges are statements."""

import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from okbgraph.formats.readers import json_values, markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs.edges import Graph
from okbgraph.formats.readers.graphs.nodes import first_text, type_of, usual_attributes
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.records import UNNAMED_RELATION
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import reject, unquoted
from okbgraph.formats.readers.streams import Source

_NODE_NAMES = ("name", "title", "entity_name", "entity_id", "label")
_NODE_TYPES = ("entity_type", "type", "labels")
_CHUNKS = "kv_store_text_chunks.json"
LIGHTRAG_GRAPH = re.compile(r"graph_chunk_entity_relation\.graphml.*")
LIGHTRAG_FILES = re.compile(r"(kv_store|vdb)_.*\.json")


def read_graphml(text: Text, request: Request) -> Reading:
    lightrag = all(f'"{name}"' in text.head for name in ("entity_type", "source_id"))
    layout = "keywords as relation, description as sentence, files or chunks as sources" if lightrag else "its edges"
    rows = _Reader(text, request).rows()
    return Reading("lightrag" if lightrag else "graphml", f"{text.encoding}, GraphML: {layout}", rows)


def _parts(value: str) -> list[str]:
    """The distinct values that LightRAG joined. Early versions left the model's quotes around each."""
    return list(dict.fromkeys(filter(None, (unquoted(part.strip()) for part in value.split("<SEP>")))))


def _chunk_documents(graph: Source) -> dict[str, str]:
    """The document of each chunk, if LightRAG's store of chunks lies beside the graph."""
    if not graph.path or not (path := graph.path.with_name(_CHUNKS)).is_file():
        return {}
    source = Source(_CHUNKS, path)
    with source.open() as data:
        stores = [store for _, store in json_values.Document(Text(source, data, None)) if isinstance(store, dict)]
    chunks = (item for store in stores for item in store.items() if isinstance(item[1], dict))
    return {name: str(chunk.get("full_doc_id") or name) for name, chunk in chunks}


class _Reader:
    def __init__(self, text: Text, request: Request) -> None:
        self._text, self._wanted = text, request.wanted
        self._graph = Graph(text.name, request, text.head)
        self._keys: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._documents: dict[str, str] | None = None

    def rows(self) -> Iterator[Row]:
        for line, outer in markup.elements(self._text, {"key", "node", "edge", "hyperedge"}):
            for element in outer.iter():
                if element.tag == "key":
                    self._add_key(element)
                elif element.tag == "node":
                    self._add_node(element)
                elif element.tag == "edge":
                    yield from self._edge_rows(line, element)
                elif element.tag == "hyperedge":
                    ends = [end.get("node") for end in element.iterfind("endpoint")]
                    yield reject(self._text.name, line, "a hyperedge has no subject and object", ends)
        yield from self._graph.finish()

    def _add_key(self, key: Element) -> None:
        identifier = key.get("id", "")
        name = key.get("attr.name") or identifier
        for kind, defaults in self._defaults.items():
            if key.get("for", "all") in (kind, "all"):
                self._keys[kind, identifier] = name
                if (default := key.findtext("default", "")).strip():
                    defaults[name] = default
            else:
                self._keys.setdefault((kind, identifier), name)

    def _data(self, element: Element) -> dict[str, str]:
        data = {name: value for name, value in element.items() if name in ("label", "labels")}
        given = set(data)
        for item in element.iterfind("data"):
            name = self._keys.get((element.tag, key := item.get("key", "")), key)
            given.add(name)
            # yEd keeps a label inside its drawing instructions.
            if drawn := [label.text for label in item.iter() if label.tag.endswith("Label") and label.text]:
                data.setdefault("label", drawn[0])
            elif item.text and item.text.strip():
                data[name] = item.text
        given |= data.keys()
        return data | {name: value for name, value in self._defaults[element.tag].items() if name not in given}

    def _add_node(self, node: Element) -> None:
        data, identifier = self._data(node), node.get("id", "")
        kind = "".join(_parts(first_text(data, _NODE_TYPES))[:1]).lstrip(":")
        if "labels" in data and not first_text(data, _NODE_NAMES):
            kind = type_of(data)
        if "source_id" in data:
            data["name"] = unquoted(first_text(data, _NODE_NAMES) or identifier)
        elif "entity_id" in data:
            data["name"] = first_text(data, _NODE_NAMES)
        self._graph.nodes.add(identifier, usual_attributes(identifier, data), "" if kind == "UNKNOWN" else kind)

    def _edge_rows(self, line: int, edge: Element) -> Iterator[Row]:
        data = self._data(edge)
        values = self._graph.values(data)
        keywords = ", ".join(_parts(data.get("keywords", "")))
        values["description"] = " ".join(_parts(data.get("description", "")))
        values["relation"] = values.get("relation") or keywords or (UNNAMED_RELATION if "keywords" in data else "")
        if "source" not in self._wanted and data.keys() & {"source_id", "file_path"}:
            values["source"] = self._sources(data)
        return self._graph.edge(line, edge.get("source", ""), edge.get("target", ""), values)

    def _sources(self, data: Mapping[str, str]) -> list[str]:
        # Long lists of files end in a placeholder such as "...truncated...(KEEP Old)".
        files = [name for name in _parts(data.get("file_path", "")) if not re.match(r"unknown_source$|\.\.\.", name)]
        if files:
            return files
        if self._documents is None:
            self._documents = _chunk_documents(self._text.source)
        chunks = [chunk.strip() for part in _parts(data.get("source_id", "")) for chunk in part.split(",")]
        return [self._documents.get(chunk, chunk) for chunk in chunks]
