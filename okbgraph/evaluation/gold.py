"""Gold labels: reading them, and finding their triples in a store."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import ReadOptions, Rejected, open_inputs
from okbgraph.formats.readers.rows import as_text
from okbgraph.formats.readers.tables import read_records

_LABELS = ("subject_gold", "object_gold", "relation_gold")
_TUPLE = ("subject", "relation", "object", *_LABELS)

Text = tuple[str, str, str, str | None, str | None]
"""Subject, relation, object, source and sentence."""


class GoldRow(NamedTuple):
    """A triple and what its phrases mean. Phrases with equal labels mean the same."""

    subject: str
    relation: str
    object: str
    source: str | None = None
    sentence: str | None = None
    subject_gold: str | None = None
    object_gold: str | None = None
    relation_gold: str | None = None


def read_gold(source: Any) -> list[GoldRow]:
    """The labelled rows of a table with gold columns or in the CESI format: a path, a data frame, or rows."""
    records: Iterator[tuple[str, dict[str, str]]]
    if isinstance(source, str | os.PathLike):
        name, records = os.fspath(source), ((f"{source}, line {n}", row) for n, row in read_records(source, []))
    else:
        name, records = "The gold", _records(source)
    gold = [row for place, record in records for row in _gold_rows(place, record)]
    if not gold:
        raise InputError(f"{name} holds no labels. Fill in {', '.join(_LABELS)} or true_link on some rows.")
    return gold


def _records(source: Any) -> Iterator[tuple[str, dict[str, str]]]:
    """Of a pandas, Polars or Arrow table, or of mappings, named tuples or tuples."""
    if hasattr(source, "itertuples"):
        source = source.to_dict("records")
    elif to_rows := getattr(source, "to_dicts", None) or getattr(source, "to_pylist", None):
        source = to_rows()
    if not isinstance(source, Iterable) or isinstance(source, Mapping | bytes):
        raise InputError(f"Cannot read gold from {type(source).__name__}. Give a path, a data frame, or rows.")
    for number, row in enumerate(source, 1):
        if isinstance(row, tuple | list) and (hasattr(row, "_fields") or 3 < len(row) <= len(_TUPLE)):
            row = dict(zip(getattr(row, "_fields", _TUPLE), row, strict=False))
        if not isinstance(row, Mapping):
            raise InputError(f"Gold row {number} is no mapping, and no tuple of {', '.join(_TUPLE)}.")
        yield f"Gold row {number}", {"_".join(str(key).lower().split()): as_text(cell) for key, cell in row.items()}


def _gold_rows(place: str, cells: dict[str, str]) -> Iterator[GoldRow]:
    record: dict[str, Any] = dict(cells)
    if "true_link" in cells:
        record |= {key: _nested(place, key, cells[key]) for key in cells.keys() & {"triple", "src_sentences"}}
        links = _nested(place, "true_link", cells["true_link"]) or {}
        if not isinstance(links, dict):
            raise InputError(f'{place}: true_link must look like {{"subject": "ID", "object": "ID"}}.')
        labels = [str(links.get(name.removesuffix("_gold")) or "") for name in _LABELS]
    elif cells.keys() & _LABELS:
        labels = [cells.get(name, "").strip() for name in _LABELS]
    else:
        raise InputError(
            f"{place}: no gold column. Add one or more of {', '.join(_LABELS)}, or give the CESI format's true_link."
        )
    if not any(labels):
        return
    # Through the readers of `ingest`, so that a gold row has the very text of its stored triple.
    try:
        triples = list(next(open_inputs([record], ReadOptions())).rows())
    except InputError:
        raise InputError(f"{place}: no triple. Gold needs the columns subject, relation and object.") from None
    # The published benchmarks count a CESI record once, however many sentences state it.
    for triple in triples[:1] if "true_link" in cells else triples:
        if isinstance(triple, Rejected):
            raise InputError(f"{place} has labels but no triple: {triple.reason}.")
        yield GoldRow(*triple[:5], *(label or None for label in labels))


def _nested(place: str, key: str, cell: str) -> Any:
    try:
        return json.loads(cell) if cell else None
    except ValueError:
        raise InputError(f"{place}: {key} is not a JSON list or object, as the CESI format has it.") from None


def align(gold: Sequence[GoldRow], triples: Iterable[Text]) -> list[int]:
    """For each gold row, the position of its triple, or -1. A row without a source or sentence matches any."""
    wanted = {row[:5] for row in gold}
    exact: dict[Text, int] = {}
    loose: dict[Text, int] = {}
    for position, (subject, relation, object_, source, sentence) in enumerate(triples):
        if (text := (subject, relation, object_, source, sentence)) in wanted:
            exact[text] = position
        for some_source, some_sentence in ((source, None), (None, sentence), (None, None)):
            if (text := (subject, relation, object_, some_source, some_sentence)) in wanted:
                loose[text] = position
    positions = loose | exact
    return [positions.get(row[:5], -1) for row in gold]
