"""Tells formats apart by their content."""

from okbgraph.readers import columns, json_values
from okbgraph.readers.decoding import Text
from okbgraph.readers.grids import text_grid
from okbgraph.readers.model import Reading, ReadOptions
from okbgraph.readers.nested import read_json
from okbgraph.readers.records import read_table
from okbgraph.readers.streams import Bytes, Source

FORMATS = ("tsv", "csv", "json", "jsonl")


def understand(source: Source, data: Bytes, options: ReadOptions) -> Reading:
    text = Text(source, data, options.encoding)
    wanted = columns.requested(options)
    if json_values.is_json(text):
        return read_json(text, wanted, json_values.is_json_lines(text))
    while not any(map(str.strip, text.sample())) and text.extend():
        pass
    if not text.head.strip():
        return Reading("empty", "no content", iter(()))
    return read_table(text_grid(text, options.delimiter, lambda row: columns.names_triples(row, wanted)), wanted)
