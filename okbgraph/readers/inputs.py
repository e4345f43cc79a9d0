"""Whatever the user hands over, as inputs to load."""

import os
from collections.abc import Iterator
from typing import Any

from okbgraph.readers import columns
from okbgraph.readers.detect import understand
from okbgraph.readers.model import Input, ReadOptions, Row
from okbgraph.readers.objects import read_object
from okbgraph.readers.streams import Source


def open_inputs(source: Any, options: ReadOptions) -> Iterator[Input]:
    if isinstance(source, str | os.PathLike):
        return iter([_file_input(Source.named(source), options)])
    name, reading = read_object(source, columns.requested(options))
    return iter([Input(name, reading.format, reading.understood, lambda: reading.rows)])


def _file_input(source: Source, options: ReadOptions) -> Input:
    with source.open() as data:
        reading = understand(source, data, options)

    def rows() -> Iterator[Row]:
        with source.open() as data:
            yield from (reading if source.live else understand(source, data, options)).rows

    size = source.path.stat().st_size if source.path else None
    return Input(source.name, reading.format, reading.understood, rows, size, source.position, source.warnings)
