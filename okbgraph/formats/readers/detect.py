"""Tells formats apart by their content."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import (
    columns,
    corenlp,
    extractors,
    header_guesses,
    json_values,
    markup,
    nell,
    typed_tables,
)
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs import conceptnet, gexf, graphml, graphrag, neo4j_tables, ntriples, rdf
from okbgraph.formats.readers.graphs import tables as graph_tables
from okbgraph.formats.readers.grids import Grid, filled, is_title, text_grid
from okbgraph.formats.readers.json_files import read_json
from okbgraph.formats.readers.model import Reading, ReadOptions, Row
from okbgraph.formats.readers.records import read_table
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.streams import Bytes, Source

_PLAIN = ("tsv", "csv", "xlsx", "parquet")
_LINE_TOOLS = ("reverb", "corenlp", "ollie", "openie", "clausie")
_OTHER_TOOLS = (
    "cesi",
    "nell",
    "graphrag",
    "lightrag",
    "kg-gen",
    "hipporag",
    "neo4j",
    "llamaindex",
    "mcp",
    "conceptnet",
)
_RDF = ("ntriples", "turtle", "rdfxml", "jsonld")
FORMATS = (*_PLAIN, "json", "jsonl", "graphml", "gexf", *_RDF, *_LINE_TOOLS, *_OTHER_TOOLS)
_OTHER_NAMES = {"stanford": "corenlp", "nt": "ntriples", "nquads": "ntriples", "ndjson": "jsonl", "excel": "xlsx"}
_OTHER_NAMES |= {"ttl": "turtle", "trig": "turtle", "apoc": "neo4j"}
_NOT_READ = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file. Save it as xlsx or CSV",
    b"%PDF-": "a PDF document, not triples. Run an extractor on its text first",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"Rar!\x1a": "a RAR archive. Unpack it first",
    b"SQLite format 3": "an SQLite database. Export its table as CSV",
    b"\x80\x04\x95": "a Python pickle, which is unsafe to load. Save its triples as JSON",
    b"\x80\x05\x95": "a Python pickle, which is unsafe to load. Save its triples as JSON",
    b"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with `git lfs pull`",
}


def format_named(name: str | None) -> str | None:
    """The format that --format means."""
    if not name or name.lower() == "auto":
        return None
    short = re.sub(r"(?<=openie)\d$", "", columns.key(name))
    known = {columns.key(format): format for format in FORMATS} | _OTHER_NAMES
    if short not in known:
        raise InputError(f"Unknown format {name!r}. --format takes {', '.join(FORMATS)}.")
    return known[short]


def understand(source: Source, data: Bytes, options: ReadOptions, request: Request) -> Reading:
    """Choose a reader, and let it read as far as it needs to say how it understands the file."""
    format = request.format
    start = data.peek(5)
    for signature, kind in _NOT_READ.items():
        if start.startswith(signature):
            raise InputError(f"{source.name} is {kind}.")
    if typed_tables.is_parquet(start):
        return _read_grid(source, typed_tables.parquet_grid(source), request)
    if typed_tables.is_zip(start):
        return _read_workbook(source, request)
    if format in ("xlsx", "parquet"):
        raise InputError(f"{source.name} is no {format} file. Leave out --format.")
    text = Text(source, data, options.encoding)
    if not text.head.strip() and text.ended:
        return Reading("empty", "no content", iter(()))
    if format not in _PLAIN and not options.delimiter and (reading := _read_structured(text, request)):
        return reading
    # From a pipe, go by the lines that have arrived if they leave no doubt.
    while not (reading := _read_lines(text, options, request, patient=text.may_grow)):
        text.extend()
    return reading


def _read_structured(text: Text, request: Request) -> Reading | None:
    format = request.format
    if format == "turtle" or (format is None and rdf.begins_with_directive(text.head)):
        return rdf.read_turtle(text, request)
    while len(text.head.lstrip()) < 10 and "\n" not in text.head.lstrip() and text.extend():
        pass
    if format in ("json", "jsonl", "jsonld") or json_values.is_json(text):
        return read_json(text, request, format == "jsonl" or json_values.is_json_lines(text))
    if not markup.is_xml(text):
        return None
    root = markup.root_name(text)
    if root == "graphml":
        return graphml.read_graphml(text, request)
    if root == "root":
        return corenlp.read_xml(text)
    if root == "gexf":
        return gexf.read_gexf(text, request)
    if root == "RDF" or (root != "Ontology" and "22-rdf-syntax-ns#" in text.head and "rdf:about" in text.head):
        return rdf.read_xml(text, request)
    if root == "Ontology":
        raise InputError(f"{text.name} is OWL/XML. Save it as RDF/XML or Turtle.")
    raise InputError(f"{text.name} is XML or HTML (<{root}>), but not GraphML, GEXF, RDF/XML or CoreNLP's output.")


def _read_lines(text: Text, options: ReadOptions, request: Request, patient: bool) -> Reading | None:
    """Read a table or an extractor's lines. If `patient`, None asks for more lines before deciding."""
    format, wanted = request.format, request.wanted
    sample = text.sample()
    delimiters = options.delimiter or {"tsv": "\t", "csv": (",", ";", "|")}.get(format or "")
    grid = text_grid(text, delimiters, lambda row: columns.names_triples(row, wanted))
    if format not in _PLAIN and not any(wanted.values()) and not options.delimiter:
        if format == "conceptnet" or (format is None and conceptnet.is_assertions(sample)):
            return conceptnet.read_assertions(text)
        is_ollie = grid.header[:6] == ["confidence", "arg1", "rel", "arg2", "enabler", "attribution"]
        if (not grid.header or is_ollie) and (reading := _read_extractor(text, sample, request)):
            return reading
        if is_ollie and patient:
            return None
    if not grid.header:
        other = text_grid(text, delimiters, lambda row: _is_graph_header(row, request))
        # Below a full row, `name, type, text` is a triple.
        if other.header and all(is_title(cells) for line, cells in other.sample if line < other.header_line):
            grid = other
    if not grid.header and patient and not _is_plainly_a_table(grid, wanted):
        return None
    if not grid.header and format not in (None, "nell", "neo4j", *_PLAIN):
        raise InputError(f"{text.name} does not look like {format} output. Leave out --format, or give --columns.")
    if not grid.sample:
        if text.ended:
            return Reading("empty", "no content", iter(()))
        for _ in text.lines():  # a first line past the limit is refused here
            break
        raise InputError(f"{text.name} begins with nothing but blank lines, or with a line too long to be a row.")
    return _read_grid(text.source, grid, request)


def _is_graph_header(row: Sequence[str], request: Request) -> bool:
    return neo4j_tables.is_header(row) or graph_tables.is_graph_header(row, request)


def _read_extractor(text: Text, sample: list[str], request: Request) -> Reading | None:
    format = request.format
    if format is None and rdf.has_directives(sample):
        return rdf.read_turtle(text, request)
    if format == "ntriples" or (format is None and ntriples.is_ntriples(sample)):
        return ntriples.read_ntriples(text, request)
    if format is None and rdf.is_turtle(sample):
        return rdf.read_turtle(text, request)
    if corenlp.is_report(sample):
        return corenlp.read_report(text)
    layout = extractors.find_layout(sample, format)
    return extractors.read_lines(text, layout) if layout else None


def _is_plainly_a_table(grid: Grid, wanted: Mapping[str, str]) -> bool:
    """Whether a few lines without a header are rows, and not a title or a sentence that has commas."""
    rows = [filled(cells) for _, cells in grid.sample]
    if not rows or len(rows[-1]) < 3 or rows[-1][0].startswith("#"):
        return False
    is_prose = grid.format != "tsv" and any(cell.startswith(" ") for cell in rows[-1])
    return any(wanted.values()) or not is_prose or (len(rows) > 2 and len(set(map(len, rows))) == 1)


def _read_grid(source: Source, grid: Grid, request: Request) -> Reading:
    format, wanted = request.format, request.wanted
    if format not in _PLAIN and not any(wanted.values()):
        if graphrag.is_relationships(grid):
            return graphrag.read_relationships(grid, source.path)
        if graphrag.is_other_table(grid):
            raise InputError(f"{grid.name} is a table of GraphRAG without triples. Give the output folder instead.")
        if format == "nell" or nell.is_dump(grid):
            return nell.read_dump(grid)
    reading = read_any_table(grid, request)
    if not grid.header and not wanted and not source.live and reading.format != "neo4j":
        source.warn("no header is recognized, so the first row is a triple too. If it is a header, give --columns.")
    return reading


def read_any_table(grid: Grid, request: Request) -> Reading:
    """Read a table of triples, or one that holds a graph or a part of one."""
    if grid.sample and (reading := neo4j_tables.read(grid, request) or graph_tables.read_graph(grid, request)):
        return reading
    wanted = request.wanted
    if not any(wanted.values()) and (guessed := header_guesses.guess(grid, request.warn)):
        wanted = {**guessed, **wanted}
    return read_table(grid, wanted)


def _read_workbook(source: Source, request: Request) -> Reading:
    """Read every sheet that has a header for triples, or else the first. A sheet of nodes names the others' edges."""
    grids = typed_tables.sheet_grids(source, lambda row: columns.names_triples(row, request.wanted))
    triples = [grid for grid in grids if grid.header]
    graphs = [g for g in grids if not g.header and g.find_header(lambda row: _is_graph_header(row, request))]
    nodes = [grid for grid in graphs if graph_tables.lists_nodes(grid.header)]
    chosen = triples or [grid for grid in graphs if not graph_tables.lists_nodes(grid.header)] or grids[:1]
    tables = {id(g): graph_tables.node_table(g, request) for g in nodes if not any(g is other for other in chosen)}
    request = replace(request, node_tables=[*tables.values(), *request.node_tables])
    readings = [_read_grid(source, grid, request) for grid in chosen]
    for grid in grids:
        if not any(grid is other for other in chosen) and not (id(grid) in tables and tables[id(grid)].used):
            source.warn(f"{grid.described} has no header for triples and is left out.")
    rows: Iterator[Row] = chain.from_iterable(reading.rows for reading in readings)
    return Reading("xlsx", "\n".join(reading.understood for reading in readings) or "no content", rows)
