"""Neo4j's tables that hold a whole graph: APOC's CSV, Browser's graph export, and results whose cells are nodes."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers import cypher_values
from okbgraph.formats.readers.graphs import neo4j_values
from okbgraph.formats.readers.graphs.edges import ENDS, Graph
from okbgraph.formats.readers.graphs.tables import cell_text, edge_rows
from okbgraph.formats.readers.grids import Grid
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.paths import parsed_cell
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import as_text, reject, unquoted

_APOC = {"_id", "_start", "_end", "_type"}
_GRAPH_EXPORT = {"~start_node_id", "~start_node_labels", "~relationship_type", "~end_node_id"}


def is_header(row: Sequence[str]) -> bool:
    return _APOC.issubset(_untyped(row))


def read(grid: Grid, request: Request) -> Reading | None:
    """None for any other table."""
    if is_header(grid.header):
        return _read_apoc(grid, request)
    if _has_quoted_strings(grid):
        grid.rows = ((line, list(map(unquoted, cells))) for line, cells in grid.rows)
    if request.wanted.keys() & set(ENDS):
        return None
    if _GRAPH_EXPORT.issubset(_untyped(grid.header)):
        return _read_graph_export(grid, request)
    return _read_results(grid, request) if _holds_elements(grid) else None


def _has_quoted_strings(grid: Grid) -> bool:
    """Whether these are returned properties, as in `n.name`, whose strings Browser put in a second pair of quotes."""
    returned = [index for index, name in enumerate(grid.header) if re.fullmatch(r"\w+\.\w+|type\(\w+\)", name.strip())]
    if grid.typed or not returned:
        return False
    cells = [cell_text(cells, returned[0]) for line, cells in grid.sample if line > grid.header_line]
    return all(cell in ("", "null") or cell != unquoted(cell) for cell in cells)


def _untyped(header: Sequence[str]) -> list[str]:
    """With `useTypes`, APOC writes `_id:id` and `born:long`."""
    return [re.sub(r"(?<=.):[a-z]+$", "", name.strip()) for name in header]


def _read_graph_export(grid: Grid, request: Request) -> Reading:
    """Each row has a relationship, and all of both its nodes."""
    graph, header = Graph(grid.name, request, repr(grid.sample)), _untyped(grid.header)

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        row = {name: text for name, text in zip(header, map(as_text, cells), strict=False) if text}

        def properties(owner: str) -> dict[str, str]:
            prefix = f"~{owner}_property_"
            return {name.removeprefix(prefix): text for name, text in row.items() if name.startswith(prefix)}

        start, end = (
            {"id": row.get(f"~{node}_id", ""), "labels": [row.get(f"~{node}_labels")], "properties": properties(node)}
            for node in ("start_node", "end_node")
        )
        relationship = {"type": row.get("~relationship_type", ""), "properties": properties("relationship")}
        edges = [relationship | {"startNode": start["id"], "endNode": end["id"]}] if relationship["type"] else []
        return neo4j_values.rows(graph, line, [start, end, *edges], {})

    understood = f"{grid.described}, Neo4j's graph export: nodes by their names"
    return Reading("neo4j", understood, edge_rows(grid, convert, graph))


def _read_apoc(grid: Grid, request: Request) -> Reading:
    """One table for both: a node fills the columns before `_start`, and a relationship the others."""
    graph = Graph(grid.name, request, repr(grid.sample))
    header = _untyped(grid.header)
    identifier, start, end, kind = map(header.index, ("_id", "_start", "_end", "_type"))

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        named = [(name, as_text(cell)) for name, cell in zip(header, cells, strict=False)]
        if not (cell_text(cells, start) or cell_text(cells, end)):
            properties = {name: text for name, text in named[:start] if text and name not in ("_id", "_labels")}
            labels = dict(named).get("_labels", "").split(":")
            neo4j_values.add_node(
                graph, {"id": cell_text(cells, identifier), "labels": labels, "properties": properties}
            )
            return iter(())
        properties = {name: text for name, text in named[start:] if text and name not in ("_start", "_end", "_type")}
        ends = {"startNode": cell_text(cells, start), "endNode": cell_text(cells, end)}
        return neo4j_values.rows(graph, line, [{"type": cell_text(cells, kind), "properties": properties, **ends}], {})

    return Reading("neo4j", f"{grid.described}, APOC's CSV: nodes by their names", edge_rows(grid, convert, graph))


def _values(grid: Grid, cells: Sequence[Any]) -> list[Any]:
    """A row's nodes, relationships and paths. cypher-shell does not quote the commas in them."""
    values = [parsed_cell(cell) for cell in cells]
    if not grid.typed and any(isinstance(value, str) and value.lstrip().startswith(("(:", "[:")) for value in values):
        return [cypher_values.parse(",".join(cells).strip()) or values]
    # Older Browsers print only properties.
    return neo4j_values.from_properties(values[0] if len(values) == 1 else values) or values


def _holds_elements(grid: Grid) -> bool:
    rows = [cells for _, cells in grid.sample[:20] if any(cell.lstrip().startswith(("(", "[", "{")) for cell in cells)]
    if not rows or 2 * len(rows) + 5 < min(len(grid.sample), 20) or naming.is_export(grid.header):
        return False
    # Under the usual headers, only what Neo4j alone writes is taken for nodes.
    plain = naming.has_ends(naming.by_header(grid.header, {}))
    values = [[parsed_cell(cell) for cell in cells[:50]] if plain else _values(grid, cells) for cells in rows]
    found = sum(map(neo4j_values.describes_nodes, values))
    return 2 * found > len(values) and (not plain or 2 * found >= min(len(grid.sample), 20))


def _read_results(grid: Grid, request: Request) -> Reading:
    graph = Graph(grid.name, request, repr(grid.sample))
    above = list(takewhile(lambda row: not neo4j_values.holds_elements(_values(grid, row[1])), grid.sample[:20]))
    if above and not grid.header:
        grid.header_line, grid.header = above[-1]
    columns = naming.by_header(grid.header, request.wanted)

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        values = _values(grid, cells)
        if not neo4j_values.holds_elements(values):
            return iter([reject(grid.name, line, "no node, relationship or path", cells)])
        outer = {role: cells[i] for role, i in columns.items() if i < len(values) and isinstance(values[i], str)}
        return neo4j_values.rows(graph, line, values, {role: text for role, text in outer.items() if text != "null"})

    understood = f"{grid.described}, Neo4j's results: relationships with nodes by their names"
    return Reading("neo4j", understood, edge_rows(grid, convert, graph, width=0))
