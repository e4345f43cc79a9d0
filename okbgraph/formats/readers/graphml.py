"""GraphML: LightRAG's graph, GraphRAG's snapshots, and any other graph whose edges are statements."""

import re
from collections.abc import Iterable, Iterator, Mapping
from xml.etree.ElementTree import Element

from okbgraph.formats.readers import json_values, markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.records import UNNAMED_RELATION, from_values, record_values
from okbgraph.formats.readers.rows import unquoted
from okbgraph.formats.readers.streams import Source

_NODE_NAMES = ("name", "title", "entity_name", "entity_id", "label")
_NODE_TYPES = ("entity_type", "type", "labels")
_CHUNKS = "kv_store_text_chunks.json"
LIGHTRAG_GRAPH = re.compile(r"graph_chunk_entity_relation\.graphml.*")
LIGHTRAG_FILES = re.compile(r"(kv_store|vdb)_.*\.json")


def read_graphml(text: Text, wanted: Mapping[str, str]) -> Reading:
    lightrag = all(f'"{name}"' in text.head for name in ("entity_type", "source_id"))
    layout = "keywords as relation, description as sentence, files or chunks as sources" if lightrag else "its edges"
    rows = _Graph(text, wanted).rows()
    return Reading("lightrag" if lightrag else "graphml", f"{text.encoding}, GraphML: {layout}", rows)


def _parts(value: str) -> list[str]:
    """The distinct values that LightRAG joined. Early versions left the model's quotes around each."""
    return list(dict.fromkeys(filter(None, (unquoted(part.strip()) for part in value.split("<SEP>")))))


def _first(data: Mapping[str, str], names: Iterable[str]) -> str:
    return next((data[name] for name in names if data.get(name)), "")


def _chunk_documents(graph: Source) -> dict[str, str]:
    """The document of each chunk, if LightRAG's store of chunks lies beside the graph."""
    if not graph.path or not (path := graph.path.with_name(_CHUNKS)).is_file():
        return {}
    source = Source(_CHUNKS, path)
    with source.open() as data:
        stores = [store for _, store in json_values.Document(Text(source, data, None)) if isinstance(store, dict)]
    chunks = (item for store in stores for item in store.items() if isinstance(item[1], dict))
    return {name: str(chunk.get("full_doc_id") or name) for name, chunk in chunks}


class _Graph:
    def __init__(self, text: Text, wanted: Mapping[str, str]) -> None:
        self._text, self._wanted = text, wanted
        self._keys: dict[str | None, str] = {}
        self._nodes: dict[str | None, dict[str, str]] = {}
        self._documents: dict[str, str] | None = None

    def rows(self) -> Iterator[Row]:
        early = []  # edges that come before their nodes
        for line, outer in markup.elements(self._text, {"key", "node", "edge"}):
            for element in outer.iter():
                if element.tag == "key":
                    self._keys[element.get("id")] = element.get("attr.name") or element.get("id", "")
                elif element.tag == "node":
                    self._add_node(element)
                elif element.tag == "edge" and {element.get("source"), element.get("target")} <= self._nodes.keys():
                    yield from self._edge_rows(line, element)
                elif element.tag == "edge":
                    early.append((line, element))
        for line, element in early:
            yield from self._edge_rows(line, element)

    def _data(self, element: Element) -> dict[str, str]:
        data = {name: value for name, value in element.items() if name in ("label", "labels")}
        for item in element.iterfind("data"):
            key = item.get("key", "")
            # yEd keeps a label inside its drawing instructions.
            if drawn := [label.text for label in item.iter() if label.tag.endswith("Label") and label.text]:
                data.setdefault("label", drawn[0])
            elif item.text and item.text.strip():
                data[self._keys.get(key, key)] = item.text
        return data

    def _add_node(self, node: Element) -> None:
        data, identifier = self._data(node), node.get("id", "")
        name = _first(data, _NODE_NAMES) or identifier
        kind = "".join(_parts(_first(data, _NODE_TYPES))[:1]).lstrip(":")
        self._nodes[identifier] = {
            "name": unquoted(name) if "source_id" in data else name,
            "type": "" if kind == "UNKNOWN" else kind,
        }

    def _edge_rows(self, line: int, edge: Element) -> Iterator[Row]:
        data = self._data(edge)
        values = record_values({"subject": "", "object": "", **data}, self._wanted)
        for role, end in (("subject", edge.get("source")), ("object", edge.get("target"))):
            values[role] = self._nodes.get(end, end)
        keywords = ", ".join(_parts(data.get("keywords", "")))
        values["relation"] = values.get("relation") or keywords or UNNAMED_RELATION
        values["description"] = " ".join(_parts(data.get("description", "")))
        if "source" not in self._wanted and data.keys() & {"source_id", "file_path"}:
            values["source"] = self._sources(data)
        return from_values(self._text.name, line, values)

    def _sources(self, data: Mapping[str, str]) -> list[str]:
        # Long lists of files end in a placeholder such as "...truncated...(KEEP Old)".
        files = [name for name in _parts(data.get("file_path", "")) if not re.match(r"unknown_source$|\.\.\.", name)]
        if files:
            return files
        if self._documents is None:
            self._documents = _chunk_documents(self._text.source)
        chunks = [chunk.strip() for part in _parts(data.get("source_id", "")) for chunk in part.split(",")]
        return [self._documents.get(chunk, chunk) for chunk in chunks]
