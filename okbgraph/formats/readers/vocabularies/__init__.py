"""A user's vocabulary, from a table, JSON, SKOS or OBO, as a stream of aliases."""

import os
from collections.abc import Iterator

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import json_values, limits, typed_tables
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.grids import text_grid
from okbgraph.formats.readers.streams import Source
from okbgraph.formats.readers.vocabularies import obo, skos, tables
from okbgraph.formats.readers.vocabularies.alias import Alias


def read_aliases(path: str | os.PathLike[str]) -> Iterator[Alias]:
    """Raises InputError at the first fault, so a caller must not act before the end."""
    source, found = Source.named(path), False
    if source.path and source.path.is_dir():
        raise InputError(f"{source.name} is a folder. Give --aliases once for each file.")
    for alias in _aliases(source):
        name = " ".join(alias.name.split())
        if len(name) > limits.PHRASE:
            raise InputError(f"{source.name}, line {alias.line}: a name of more than {limits.PHRASE:,} characters.")
        if not (name + alias.entry).isascii() and any("\ud800" <= letter <= "\udfff" for letter in name + alias.entry):
            raise InputError(f"{source.name}, line {alias.line}: bytes that are no text. Save the file as UTF-8.")
        if name:
            found = True
            yield alias._replace(name=name)
    if not found:
        raise InputError(f"{source.name} holds no aliases. To take the vocabulary out, give --no-aliases.")


def _aliases(source: Source) -> Iterator[Alias]:
    source.refuse_bomb()
    with source.open() as data:
        if typed_tables.is_parquet(data.peek(5)):
            yield from tables.grid_aliases(typed_tables.parquet_grid(source))
        elif typed_tables.is_zip(data.peek(5)):
            if not typed_tables.is_workbook(file := source.on_disk()):
                raise InputError(f"{source.name} is a zip archive. Unpack it, and give the vocabulary.")
            sheets = typed_tables.sheet_grids(file, tables.is_header)
            for sheet in [sheet for sheet in sheets if sheet.header] or sheets[:1]:
                yield from tables.grid_aliases(sheet)
        else:
            yield from _text_aliases(Text(source, data, None))


def _text_aliases(text: Text) -> Iterator[Alias]:
    while text.extend():
        pass
    if obo.is_obo(text):
        return obo.obo_aliases(text)
    if (statements := skos.rdf_statements(text)) is not None:
        return skos.labels(statements)
    if json_values.is_json(text):
        lines = json_values.is_json_lines(text)
        return tables.json_aliases(text.name, json_values.line_values(text) if lines else json_values.Document(text))
    return tables.grid_aliases(text_grid(text, None, tables.is_header))
