"""Microsoft GraphRAG's relationships table, with types and documents from the tables beside it."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers.grids import Grid
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.records import UNNAMED_RELATION, converted_rows, listed_sources
from okbgraph.formats.readers.rows import as_text, triples, unquoted
from okbgraph.formats.readers.tables import read_records

RELATIONSHIPS = re.compile(r"(create_final_)?relationships\.(parquet|csv)")
OTHER_FILES = re.compile(
    r"(create_|join_|embeddings\.|raw_).*|.*\.graphml|(stats|context)\.json|lancedb"
    r"|(entities|relationships|documents|text_units|communities|community_reports|covariates|nodes)\.(parquet|csv)"
)


def is_relationships(grid: Grid) -> bool:
    named = "relation" in naming.by_header(grid.header, {})
    return not named and {"source", "target", "text_unit_ids"} <= set(grid.header)


def is_other_table(grid: Grid) -> bool:
    return "human_readable_id" in grid.header and not naming.is_complete(naming.by_header(grid.header, {}))


def _beside(path: Path | None, table: str) -> Iterator[dict[str, str]]:
    if (
        path
        and "relationships" in path.name
        and (other := path.with_name(path.name.replace("relationships", table))).is_file()
    ):
        yield from (record for _, record in read_records(other, []))


def _documents_by_unit(path: Path | None) -> dict[str, list[str]]:
    """A document goes by its title, which is mostly its file name, unless others share that title."""
    titles = {document.get("id", ""): document.get("title", "") for document in _beside(path, "documents")}
    uses = Counter(titles.values())
    names = {identifier: title for identifier, title in titles.items() if title and uses[title] == 1}
    return {
        unit.get("id", ""): [
            names.get(document, document)
            for document in listed_sources(unit.get("document_ids") or unit.get("document_id", ""))
        ]
        for unit in _beside(path, "text_units")
    }


def read_relationships(grid: Grid, path: Path | None) -> Reading:
    def rows() -> Iterator[Row]:
        types = {row.get("title") or row.get("name"): row.get("type", "") for row in _beside(path, "entities")}
        documents = _documents_by_unit(path)

        def convert(line: int, cells: list[Any]) -> Iterator[Row]:
            edge = dict(zip(grid.header, cells, strict=False))
            subject, obj, description = (as_text(edge.get(name)) for name in ("source", "target", "description"))
            fields = {"subject": subject, "object": obj, "sentence": description}
            fields |= {"subject_type": types.get(subject, ""), "object_type": types.get(obj, "")}
            fields = {name: unquoted(text) for name, text in fields.items()} | {"relation": UNNAMED_RELATION}
            units = listed_sources(edge.get("text_unit_ids"))
            return triples(grid.name, line, fields, [name for unit in units for name in documents.get(unit) or [unit]])

        yield from converted_rows(grid, convert)

    understood = (
        f"GraphRAG's relationships: source and target, joined by {UNNAMED_RELATION!r}; description as sentence\n"
        "types from the entities table and sources from the documents table, where present; else text units as sources"
    )
    return Reading("graphrag", understood, rows())
