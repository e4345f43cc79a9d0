"""Tells formats apart by their content."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import (
    columns,
    corenlp,
    extractors,
    graphml,
    graphrag,
    json_values,
    markup,
    nell,
    ntriples,
    typed_tables,
)
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.grids import Grid, filled, text_grid
from okbgraph.formats.readers.model import Reading, ReadOptions, Row
from okbgraph.formats.readers.nested import read_json
from okbgraph.formats.readers.records import read_table
from okbgraph.formats.readers.streams import Bytes, Source

_PLAIN = ("tsv", "csv", "xlsx", "parquet")
_LINE_TOOLS = ("reverb", "corenlp", "ollie", "openie", "clausie")
_OTHER_TOOLS = ("cesi", "nell", "graphrag", "lightrag", "kg-gen", "hipporag")
FORMATS = (*_PLAIN, "json", "jsonl", "graphml", "ntriples", *_LINE_TOOLS, *_OTHER_TOOLS)
_OTHER_NAMES = {"stanford": "corenlp", "nt": "ntriples", "nquads": "ntriples", "ndjson": "jsonl", "excel": "xlsx"}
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
_RDF = "RDF, but not N-Triples. Give an ontology to `refine --ontology`; convert statements to N-Triples"
_TURTLE = re.compile(r"(?im)^\s*(@prefix|prefix|@base) +(\S*: *)?<")


def format_named(name: str | None) -> str | None:
    """The format that --format means."""
    if not name or name.lower() == "auto":
        return None
    short = re.sub(r"(?<=openie)\d$", "", columns.key(name))
    known = {columns.key(format): format for format in FORMATS} | _OTHER_NAMES
    if short not in known:
        raise InputError(f"Unknown format {name!r}. --format takes {', '.join(FORMATS)}.")
    return known[short]


def understand(source: Source, data: Bytes, options: ReadOptions) -> Reading:
    """Choose a reader, and let it read as far as it needs to say how it understands the file."""
    format, wanted = format_named(options.format), columns.requested(options)
    start = data.peek(5)
    for signature, kind in _NOT_READ.items():
        if start.startswith(signature):
            raise InputError(f"{source.name} is {kind}.")
    if typed_tables.is_parquet(start):
        return _read_grid(source, typed_tables.parquet_grid(source), format, wanted)
    if typed_tables.is_zip(start):
        return _read_workbook(source, format, wanted)
    if format in ("xlsx", "parquet"):
        raise InputError(f"{source.name} is no {format} file. Leave out --format.")
    text = Text(source, data, options.encoding)
    if not text.head.strip() and text.ended:
        return Reading("empty", "no content", iter(()))
    if format not in _PLAIN and not options.delimiter and (reading := _read_structured(text, format, wanted)):
        return reading
    # From a pipe, go by the lines that have arrived if they leave no doubt.
    while not (reading := _read_lines(text, options, patient=text.may_grow)):
        text.extend()
    return reading


def _read_structured(text: Text, format: str | None, wanted: Mapping[str, str]) -> Reading | None:
    while len(text.head.lstrip()) < 10 and "\n" not in text.head.lstrip() and text.extend():
        pass
    if format in ("json", "jsonl") or json_values.is_json(text):
        return read_json(text, wanted, format == "jsonl" or json_values.is_json_lines(text))
    if not markup.is_xml(text):
        return None
    root = markup.root_name(text)
    if root == "graphml":
        return graphml.read_graphml(text, wanted)
    if root == "root":
        return corenlp.read_xml(text)
    kind = _RDF if root in ("RDF", "Ontology") else f"XML or HTML (<{root}>), but neither GraphML nor CoreNLP's output"
    raise InputError(f"{text.name} is {kind}.")


def _read_lines(text: Text, options: ReadOptions, patient: bool) -> Reading | None:
    """Read a table or an extractor's lines. If `patient`, None asks for more lines before deciding."""
    format, wanted = format_named(options.format), columns.requested(options)
    sample = text.sample()
    delimiters = options.delimiter or {"tsv": "\t", "csv": (",", ";", "|")}.get(format or "")
    grid = text_grid(text, delimiters, lambda row: columns.names_triples(row, wanted))
    if format not in _PLAIN and not any(wanted.values()) and not options.delimiter:
        is_ollie = grid.header[:6] == ["confidence", "arg1", "rel", "arg2", "enabler", "attribution"]
        if (not grid.header or is_ollie) and (reading := _read_extractor(text, sample, format)):
            return reading
        if is_ollie and patient:
            return None
    if not grid.header and patient and not _is_plainly_a_table(grid, wanted):
        return None
    if not grid.header and format not in (None, "nell", *_PLAIN):
        raise InputError(f"{text.name} does not look like {format} output. Leave out --format, or give --columns.")
    if not grid.sample:
        if text.ended:
            return Reading("empty", "no content", iter(()))
        for _ in text.lines():  # a first line past the limit is refused here
            break
        raise InputError(f"{text.name} begins with nothing but blank lines, or with a line too long to be a row.")
    return _read_grid(text.source, grid, format, wanted)


def _read_extractor(text: Text, sample: list[str], format: str | None) -> Reading | None:
    if format == "ntriples" or (format is None and ntriples.is_ntriples(sample)):
        return ntriples.read_ntriples(text)
    if _TURTLE.search("".join(line for line in sample[:30] if line.strip())):
        raise InputError(f"{text.name} is {_RDF}.")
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


def _read_grid(source: Source, grid: Grid, format: str | None, wanted: Mapping[str, str]) -> Reading:
    if format not in _PLAIN and not any(wanted.values()):
        if graphrag.is_relationships(grid):
            return graphrag.read_relationships(grid, source.path)
        if graphrag.is_other_table(grid):
            raise InputError(f"{grid.name} is a table of GraphRAG without triples. Give the output folder instead.")
        if format == "nell" or nell.is_dump(grid):
            return nell.read_dump(grid)
    reading = read_table(grid, wanted)
    if not grid.header and not wanted and not source.live:
        source.warn("no header is recognized, so the first row is a triple too. If it is a header, give --columns.")
    return reading


def _read_workbook(source: Source, format: str | None, wanted: Mapping[str, str]) -> Reading:
    """Read every sheet that has a header for triples, or else the first."""
    grids = typed_tables.sheet_grids(source, lambda row: columns.names_triples(row, wanted))
    chosen = [grid for grid in grids if grid.header] or grids[:1]
    readings = [_read_grid(source, grid, format, wanted) for grid in chosen]
    for grid in grids:
        if not any(grid is other for other in chosen):
            source.warn(f"{grid.described} has no header for triples and is left out.")
    rows: Iterator[Row] = chain.from_iterable(reading.rows for reading in readings)
    return Reading("xlsx", "\n".join(reading.understood for reading in readings) or "no content", rows)
