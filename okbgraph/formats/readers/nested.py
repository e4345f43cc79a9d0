"""Finds the triples in nested values: plain records and tuples, and the JSON of each extractor."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, repeat
from typing import Any

from okbgraph.core.triple import Triple, digest
from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers import json_values, paths
from okbgraph.formats.readers.graphs import json_graphs, neo4j_values
from okbgraph.formats.readers.graphs.edges import Graph
from okbgraph.formats.readers.graphs.nodes import OnlyNodes
from okbgraph.formats.readers.ids import RowIds
from okbgraph.formats.readers.json_values import Broken, Part
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.records import from_values, record_values
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import PHRASES, WrittenDecimal, as_text, as_texts, reject

Values = dict[str, Any]

# Members that hold triples or further containers; the first that is present is read.
_CONTAINERS = (
    *("extracted_triples", "openie", "triples", "triplets", "relations", "relationships", "extractions", "facts"),
    *("instances", "graph_documents", "tuples"),
    *("edges", "links", "docs", "documents", "sentences", "graph", "data", "results", "records", "rows", "items"),
    *("rels", "elements", "graphs"),
)
_DOCUMENT_KEYS = ("title", "idx", "id", "_id")
_SIGNS = (
    ("cesi", {"triple", "triple_norm"}),
    ("hipporag", {"extracted_triples"}),
    ("corenlp", {"openie"}),
    ("corenlp", {"subjectSpan"}),
    ("openie", {"extraction"}),
    ("kg-gen", {"entities", "edges", "relations"}),
    ("llamaindex", {"graph_dict"}),
    ("llamaindex", {"nodes", "relations", "triplets"}),
    ("mcp", {"type", "name", "entityType"}),
)
_INHERITED = {*Triple._fields[3:], "sources"}
_REJECTIONS_BEFORE_REFUSAL = 50


def _items(container: Any, line: int) -> Iterable[tuple[int, Any]]:
    if not isinstance(container, list | tuple):
        return [] if container is None else [(line, container)]
    return zip(getattr(container, "lines", repeat(line)), container, strict=False)


class Walker:
    """Walks values from the outside in. What a container says of its source or sentence holds for its triples."""

    def __init__(self, name: str, request: Request, beginning: str = "") -> None:
        self.name, self.request, self.wanted = name, request, request.wanted
        self._beginning, self._ids = beginning, RowIds()
        self.outermost = self._graph = Graph(name, request, beginning)
        self._in_parts: Graph | None = None
        self.tool: str | None = None
        self.record: Mapping[str, Any] = {}  # the last that was read as a statement

    def all_rows(self, values: Iterable[tuple[int, Any]]) -> Iterator[Row]:
        for line, value in values:
            yield from self.rows(line, value, {})
        yield from self.outermost.finish()

    def rows(self, line: int, value: Any, outer: Values) -> Iterator[Row]:
        if isinstance(value, Broken):
            yield reject(self.name, line, value.reason, value.text)
        elif isinstance(value, Mapping):
            yield from self._record(line, value, outer)
        elif not isinstance(value, list | tuple):
            yield reject(self.name, line, "neither a record nor a list of phrases", value)
        elif value and not isinstance(value[0], str) and any(map(neo4j_values.is_relationship, value[:3])):
            yield from self._results(line, value, outer)
        elif (
            value
            and not isinstance(value[0], str)
            and all(isinstance(item, list | tuple) or self._is_record(item) for item in value)
        ):
            for inner_line, item in _items(value, line):
                yield from self.rows(inner_line, item, outer)
        else:
            yield from self._tuple(line, value, outer)

    def _is_record(self, item: Any) -> bool:
        return isinstance(item, Mapping) and (
            bool(item.keys() & {*_CONTAINERS, "triple", "extraction"}) or "object" in record_values(item, self.wanted)
        )

    def _tuple(self, line: int, parts: Sequence[Any], outer: Values) -> Iterator[Row]:
        if isinstance(parts, Triple):
            values = parts._asdict()
        elif columns := naming.by_header([], self.wanted):
            values = {role: parts[index] for role, index in columns.items() if index < len(parts)}
        else:
            parts = [*parts, "", ""] if len(parts) < 2 else parts
            objects = [item for part in parts[2:] for item in (part if isinstance(part, list | tuple) else [part])]
            values = dict(zip(PHRASES, [*parts[:2], objects[0] if len(objects) == 1 else objects], strict=False))
            if len(parts) == 4 and isinstance(parts[3], float | WrittenDecimal) and 0 <= float(parts[3]) <= 1:
                values |= {"object": parts[2], "confidence": parts[3]}
        return self._triples(line, {}, outer | values)

    def _triples(self, line: int, record: Mapping[str, Any], values: Values) -> Iterator[Row]:
        graph = self._graph
        if (graph.nodes or self.request.node_tables) and (rows := json_graphs.edge_rows(graph, line, record, values)):
            return rows
        if isinstance(values.get("subject"), dict) or isinstance(values.get("object"), dict):
            values = json_graphs.named_ends(graph, values)
        if not values.keys().isdisjoint(naming.BESIDE):
            values = self._ids.keyed(values)
        return from_values(self.name, line, values)

    def _results(self, line: int, cells: Sequence[Any], outer: Values) -> Iterator[Row]:
        self.tool = self.tool or "neo4j"
        return neo4j_values.rows(self._graph, line, cells, outer)

    def _record(self, line: int, record: Mapping[str, Any], outer: Values) -> Iterator[Row]:
        if self.tool is None:
            self.tool = next((tool for tool, keys in _SIGNS if record.keys() >= keys), None)
        written = record
        if isinstance(properties := record.get("properties"), Mapping):
            record = {**properties, **record}
        values = record_values(record, self.wanted)
        is_statement = "subject" in values and "object" in values
        is_mapped = is_statement and "subject" in self.wanted
        if neo4j_values.is_node(written) or (not is_mapped and neo4j_values.is_relationship(written)):
            return self._results(line, [written], outer)
        if is_statement and (is_mapped or not neo4j_values.is_node(values["subject"])):
            if not isinstance(values["subject"], str) and (records := _transposed(record, values["subject"])):
                return self.rows(line, records, outer)
            return self._statement(line, record, outer | values)
        inherited = {role: values[role] for role in values.keys() & _INHERITED}
        for name in ("triple", "extraction"):
            if isinstance(record.get(name), list | tuple | Mapping):
                return self.rows(line, record[name], outer | inherited)
        if not isinstance(inherited.get("sentence", ""), str):
            del inherited["sentence"]  # of a container's many sentences, it is unknown which states a triple
        if isinstance(record.get("graph_dict"), Mapping):
            return json_graphs.triplet_store_rows(self.name, line, record["graph_dict"], outer | inherited)
        if isinstance(record.get("elements"), Mapping) and "edges" in record["elements"]:  # Cytoscape's
            return self.rows(line, record["elements"], outer)
        if isinstance(record, Part):
            return self._part(line, record, outer | inherited)
        if key := next((key for key in _CONTAINERS if isinstance(record.get(key), list | tuple | Mapping)), None):
            return self._container(line, record, key, outer | inherited)
        if "subject" not in self.wanted and (cells := neo4j_values.result_cells(record)):
            texts = {role: value for role, value in values.items() if isinstance(value, str)}
            return self._results(line, cells, outer | texts)
        if json_graphs.is_node_row(record):
            json_graphs.add_node(self._graph, written, is_row=True)
            return iter(())
        if "tokens" in record or any(key in record for key in _CONTAINERS):
            return iter(())  # a sentence or document without extractions
        if record and not values and all(isinstance(value, list | tuple) for value in record.values()):
            return self._listed(line, record, outer)
        return self._statement(line, record, outer | values)

    def _statement(self, line: int, record: Mapping[str, Any], values: Values) -> Iterator[Row]:
        self.record = record
        if values.keys() & set(PHRASES):
            return self._triples(line, record, values)
        return iter([reject(self.name, line, "no subject, relation or object", record)])

    def _listed(self, line: int, record: Mapping[str, Any], outer: Values) -> Iterator[Row]:
        """Triples listed under their sentence, as the wrappers of Open IE systems save them, or their document."""
        for heading, listed in record.items():
            role = "sentence" if str(heading).count(" ") >= 3 else "source"
            for inner_line, item in _items(listed, line):
                yield from self.rows(inner_line, item, outer | {role: heading})

    def _part(self, line: int, part: Part, outer: Values) -> Iterator[Row]:
        graph = self._in_parts = self._in_parts or Graph(self.name, self.request, self._beginning)
        key = next((key for key in _CONTAINERS if part.get(key) and isinstance(part[key], list | Mapping)), "")
        yield from self._graph_rows(graph, line, part, key, outer)
        if part.is_last:
            self._in_parts = None
            yield from graph.finish()

    def _container(self, line: int, record: Mapping[str, Any], key: str, outer: Values) -> Iterator[Row]:
        nodes = json_graphs.listed_nodes(record, key)
        # Each document numbers its own nodes, but Neo4j's ids hold for all rows.
        is_own = bool(nodes) and not neo4j_values.is_node(nodes[0][1])
        graph = Graph(self.name, self.request, self._beginning) if is_own else self._graph
        yield from self._graph_rows(graph, line, record, key, outer)
        if is_own:
            yield from graph.finish()

    def _graph_rows(self, graph: Graph, line: int, record: Mapping[str, Any], key: str, outer: Values) -> Iterator[Row]:
        for place, node in json_graphs.listed_nodes(record, key):
            json_graphs.add_node(graph, node, place)
        if key == "triplets" and isinstance(record.get("relations"), Mapping):
            key = "relations"  # LlamaIndex's triplets repeat them, without their properties
        around, self._graph = self._graph, graph
        yield from self._members(line, record, key, outer) if key else ()
        self._graph = around

    def _members(self, line: int, record: Mapping[str, Any], key: str, outer: Values) -> Iterator[Row]:
        outer = outer | _heading(record, key, outer)
        chunks, listed = record.get("relations_chunk_ids"), record[key]
        if key in json_values.EDGES and isinstance(listed, Mapping) and all(map(self._is_record, listed.values())):
            listed = list(listed.values())  # edges by their ids
        for inner_line, item in _items(listed, line):
            inner = outer
            if isinstance(chunks, Mapping) and isinstance(item, list):
                places = _items(chunks.get("-".join(map(as_text, item))), line)
                inner = outer | {"source": [name for _, place in places for name in as_texts(place)[:1]]}
            if isinstance(record.get("columns"), list) and isinstance(item, list):
                item = dict(zip(map(as_text, record["columns"]), item, strict=False))
            yield from self.rows(inner_line, item, inner)


def _transposed(record: Mapping[str, Any], subjects: Any) -> list[Values]:
    """The rows of a table that is saved column by column, as pandas does by default. Empty for any other record."""
    if isinstance(subjects, Mapping) and all(as_text(key).isdecimal() for key in subjects):
        columns = {name: column for name, column in record.items() if isinstance(column, Mapping)}
        return [{name: column.get(key) for name, column in columns.items()} for key in subjects]
    lengths = {len(column) if isinstance(column, list) else None for column in record.values()}
    if isinstance(subjects, list) and lengths == {len(subjects)}:
        return [dict(zip(record, row, strict=True)) for row in zip(*record.values(), strict=True)]
    return []


def _heading(record: Mapping[str, Any], key: str, outer: Values) -> Values:
    """The source and sentence that a container gives to its triples."""
    if key == "openie":
        tokens = [token for _, token in _items(record.get("tokens"), 0) if isinstance(token, Mapping)]
        words = (as_text(t.get("originalText") or t.get("word")) + as_text(t.get("after", " ")) for t in tokens)
        return {"sentence": "".join(words).strip()} if tokens else {}
    if isinstance(document := outer.get("source"), Mapping):  # LangChain's Document
        fields = document.get("kwargs", document)
        return {"source": document_name(fields.get("metadata"), fields.get("id"), fields.get("page_content"))}
    heading: Values = {}
    if key == "extracted_triples":
        passage = as_text(record.get("passage"))
        heading["sentence"] = record.get("text") or passage
        # Passages of one document share its title, which HippoRAG puts on their first line.
        if title := re.match(r"([^\n]{1,200})\n", passage):
            record = {"title": title[1], **record}
    if "source" not in outer and key not in ("docs", "documents", "data", "results", "records", "rows", "items"):
        heading["source"] = next((record[name] for name in _DOCUMENT_KEYS if as_text(record.get(name))), None)
    return {role: value for role, value in heading.items() if value is not None}


def document_name(metadata: Any, identifier: Any, content: Any) -> str:
    """What names a LangChain document: its metadata, its id, or else a hash of its text."""
    metadata = metadata if isinstance(metadata, Mapping) else {}
    names = [*(metadata.get(key) for key in ("source", "url", "file_path", "title", "id")), identifier]
    return next(filter(None, map(as_text, names)), "") or (digest(as_text(content)) if content else "")


def read_values(walker: Walker, values: Iterable[tuple[int, Any]], format: str, described: str) -> Reading:
    """Read up to the first triple, which shows whose layout this is."""
    rows = walker.all_rows(values)
    first: list[Row] = []
    for row in islice(rows, _REJECTIONS_BEFORE_REFUSAL):
        first.append(row)
        if isinstance(row, Triple):
            break
    if (
        len(walker.outermost.nodes) > len(first)
        and not walker.record
        and not any(isinstance(row, Triple) for row in first)
    ):
        raise OnlyNodes(walker.name, format, {"": walker.outermost.nodes})
    if (keys := list(map(str, paths.with_paths(walker.record, walker.wanted.values())))) and not walker.tool:
        columns = naming.by_header(keys, walker.wanted)
        if not isinstance(first[-1], Triple) and len(keys) > 2 and not naming.is_complete(columns):
            raise naming.unclear(walker.name, keys, walker.wanted)
        described += "\n" + naming.describe(columns, keys)
    return Reading(walker.tool or format, described, chain(first, rows))
