"""A table of nodes, and a table of edges that refers to them."""

from collections.abc import Iterator, Sequence
from typing import Any

from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers.columns import Columns
from okbgraph.formats.readers.graphs.edges import ENDS, Graph
from okbgraph.formats.readers.graphs.nodes import IDS, NAMES, TYPES, Nodes, OnlyNodes, type_of
from okbgraph.formats.readers.grids import Grid, filled
from okbgraph.formats.readers.header_names import english, import_field, translated
from okbgraph.formats.readers.ids import looks_like_id
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.paths import parsed_cell
from okbgraph.formats.readers.records import Convert, converted_rows, describe, with_plural
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import as_text

_NAMING = (*NAMES, "label", "entity", "node")
_TRIPLE_PARTS = {"subject", "head", "relation", "predicate", "object", "tail", "target"}
_STATES = {"relation", "predicate", "object"}


def _id_column(header: Sequence[str]) -> int | None:
    names = [import_field(name)[1] for name in header]
    names = names if "id" in names else [english(name) for name in header]
    if known := next((name for name in IDS if name in names), None):
        return names.index(known)
    return 0 if header and header[0].endswith(("_id", "Id", "_ID", "_uid")) else None


def lists_nodes(header: Sequence[str]) -> bool:
    """Whether a header, or a record's keys, describes nodes: an id with a name or type, or a name with a type."""
    names = set(translated(header))
    # A node may have a subject or a target, if it is plainly a node.
    if names & (_STATES if {"id", "name"} <= names else _TRIPLE_PARTS) or naming.has_ends(naming.by_header(header, {})):
        return False
    named = bool(names & {*_NAMING}) or any(name.endswith("name") for name in names)
    typed = bool(names & {*TYPES}) or {"name", "label"} <= names
    if _id_column(header) is None:
        return bool(names & {*_NAMING}) and typed
    return named or typed or any(import_field(name)[1] == "id" for name in header)


def is_graph_header(row: Sequence[str], request: Request) -> bool:
    if request.wanted.keys() >= set(ENDS) and all(request.wanted[role].isdecimal() for role in ENDS):
        return False
    return len(filled(row)) > 1 and (lists_nodes(row) or naming.has_ends(naming.by_header(row, request.wanted)))


def read_graph(grid: Grid, request: Request) -> Reading | None:
    """None for a table whose cells are plain phrases. Raises OnlyNodes for a node table."""
    header = [name.strip() for name in grid.header]
    columns = naming.by_header(header, request.wanted)
    if header and not naming.has_ends(columns) and lists_nodes(header):
        raise node_table(grid, request)
    return _read_edges(grid, columns, request) if header and naming.has_ends(columns) else None


def _body(grid: Grid) -> list[list[str]]:
    return [cells for line, cells in grid.sample if line > grid.header_line]


def cell_text(cells: Sequence[Any], index: int) -> str:
    return as_text(cells[index]).strip() if index < len(cells) else ""


def node_table(grid: Grid, request: Request) -> OnlyNodes:
    header = [name.strip() for name in grid.header]
    nodes = Nodes(request.node_name, repr(grid.sample))
    place = _id_column(header)
    if place is None:
        names = [english(name) for name in header]
        place = names.index(next(name for name in _NAMING if name in names))
    field, _, space = import_field(header[place])
    header[place] = field or header[place]

    def add(line: int, cells: list[Any]) -> Iterator[Row]:
        attributes = dict(
            zip(header, (as_text(c) if grid.typed and not isinstance(c, list) else c for c in cells), strict=False)
        )
        nested = next((parsed_cell(cell) for name, cell in attributes.items() if english(name) == "properties"), None)
        attributes = {**nested, **attributes} if isinstance(nested, dict) else attributes
        nodes.add(cell_text(cells, place), attributes, type_of(attributes) or space)
        return iter(())

    for row in converted_rows(grid, add, len(header)):
        request.warn(f"the node on line {row[1]} is left out: {row[2]}.")
    return OnlyNodes(grid.name, grid.format, {space: nodes})


def _read_edges(grid: Grid, columns: Columns, request: Request) -> Reading | None:
    if any(column and field not in columns for field, column in request.wanted.items()):
        return None
    graph, body = Graph(grid.name, request, repr(grid.sample)), _body(grid)

    def ids(ends: Sequence[int]) -> list[str]:
        return [cell_text(cells, index) for cells in body for index in ends if cell_text(cells, index)]

    pairs = [[columns[role + ending] for role in ENDS] for ending in ("_id", "") if "subject" + ending in columns]
    ends = next((pair for pair in pairs if 2 * sum(map(graph.knows, ids(pair))) > len(ids(pair))), None)
    understood = "\nnodes by their names in the node table" if ends else ""
    if not ends:
        ends = pairs[-1]
        graph = Graph(grid.name, Request(request.format, request.wanted, "", request.warn), repr(grid.sample))
        # Under head and tail, ids are those of a knowledge base, and hold for all its files.
        of_graph = naming.key(grid.header[ends[0]]) not in ("subject", "head", "s", "h") and len(pairs) == 1
        numbered = of_graph and "subject_name" not in columns and all(map(looks_like_id, ids(ends))) and bool(body)
        if not numbered and naming.is_complete(columns) and not _names_directions(body, columns):
            return None
        if not naming.is_complete(columns) and not _is_bare_edge_list(grid, columns):
            return None
        graph.nodes.may_be_numbered = numbered
    names = [english(name) for name in grid.header]
    if "relation" in columns.keys() - request.wanted.keys() and names[columns["relation"]] == "property":
        better = (names.index(name) for name in ("type", "label") if name in names)
        columns = columns | {"relation": next(better, columns["relation"])}
    if not naming.is_complete(columns) and len(worded := _worded_columns(grid, columns)) == 1:
        columns = columns | {"relation": worded[0]}
        request.warn(f"{grid.header[worded[0]]!r} is taken for the relation. If that is wrong, give --columns.")
    spaces = import_field(grid.header[ends[0]])[2], import_field(grid.header[ends[1]])[2]
    roles = {role: index for role, index in with_plural(columns, grid.header).items() if role not in naming.BESIDE}

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        values = {role: cells[index] for role, index in roles.items() if index < len(cells)}
        if "relation" not in request.wanted:
            others = {
                name: cell
                for place, (name, cell) in enumerate(zip(grid.header, cells, strict=False))
                if place not in ends
            }
            values = graph.with_relation(values, others)
        return graph.rows(line, cell_text(cells, ends[0]), cell_text(cells, ends[1]), values, spaces)

    return Reading(grid.format, describe(grid, columns) + understood, edge_rows(grid, convert, graph))


def _names_directions(body: list[list[str]], columns: Columns) -> bool:
    """Whether what passes for the relation is Gephi's Directed or Undirected."""
    return (
        bool(body)
        and "relation" in columns
        and {cell_text(c, columns["relation"]) for c in body} <= {"Directed", "Undirected"}
    )


def _is_bare_edge_list(grid: Grid, columns: Columns) -> bool:
    return naming.key(grid.header[columns["subject"]]) != "subject" and not _worded_columns(grid, columns)


def _worded_columns(grid: Grid, columns: Columns) -> list[int]:
    """The columns without a role that might hold relations."""
    others = (index for index in range(len(grid.header)) if index not in columns.values())
    cells = {index: {cell_text(cells, index) for cells in _body(grid)} for index in others}
    return [index for index, texts in cells.items() if any(map(_is_worded, texts))]


def _is_worded(text: str) -> bool:
    return any(map(str.isalpha, text)) and not (
        text[0] in "{[" or text == "null" or text[0].isdigit() or looks_like_id(text)
    )


def edge_rows(grid: Grid, convert: Convert, graph: Graph, width: int | None = None) -> Iterator[Row]:
    yield from converted_rows(grid, convert, len(grid.header) if width is None else width)
    yield from graph.finish()
