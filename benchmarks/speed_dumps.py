"""The dumps that the speed benchmark loads: parts of a real one, copies of it with new names, and two hard shapes."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from pathlib import Path

from okbgraph import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs

_COLUMNS = ("subject", "relation", "object", "source", "confidence", "subject_type", "object_type")
_WORD = re.compile(r"[^\W\d_]{4,}")
_CONSONANTS = "bcdfghjklmnpqrstvwxz"


def read_dump(path: Path) -> list[Triple]:
    return [row for found in open_inputs(path, ReadOptions()) for row in found.rows() if isinstance(row, Triple)]


def write_dump(path: Path, triples: Iterable[Triple]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, "excel-tab")
        writer.writerow(_COLUMNS)
        writer.writerows(map(attrgetter(*_COLUMNS), triples))
    return path


def documents(triples: Iterable[Triple]) -> list[list[Triple]]:
    by_source = defaultdict(list)
    for triple in triples:
        by_source[triple.source].append(triple)
    return list(by_source.values())


def renamed_copies(triples: Sequence[Triple], copies: int) -> Iterator[Triple]:
    """The dump, then copies with the consonants of each longer word shifted: new names of the same shape."""
    yield from triples
    for copy in range(1, copies):
        shifted = _CONSONANTS[copy:] + _CONSONANTS[:copy]
        table = str.maketrans(_CONSONANTS + _CONSONANTS.upper(), shifted + shifted.upper())
        for triple in triples:
            subject, object_ = (_shift(name, table) for name in (triple.subject, triple.object))
            yield triple._replace(subject=subject, object=object_, source=f"{copy}/{triple.source}")


def _shift(name: str, table: dict[int, int]) -> str:
    return _WORD.sub(lambda word: word[0].translate(table), name)


def numbered_companies() -> Iterator[Triple]:
    return (Triple(f"Northern Freight Holdings {n}", "is based in", "Rotterdam") for n in range(100_000))


def relations_on_one_pair() -> Iterator[Triple]:
    return (Triple("Northern Freight", f"signed contract {n} with", "Rotterdam") for n in range(10_000))
