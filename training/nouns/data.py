"""Labelled triples and labelled names, as the files of the data folder have them."""

import csv
import gzip
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from okbgraph.core.triple import Triple

CORPORA = ("dwie", "knowledgenet", "somesci", "bc5cdr", "nerel-ru", "fewrel-wiki")
OLDER_SETS = {
    "reverb45k": "nouns/reverb45k.tsv",
    "ambiguous": "nouns/ambiguous.tsv",
    "nell": "nouns/nell.tsv",
    "combo": "relations/combo.tsv",
}

csv.field_size_limit(10**8)


class Labelled(NamedTuple):
    triple: Triple
    subject: str | None
    """Its gold entity."""
    object: str | None


def read_table(path: Path) -> list[dict[str, str]]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_labelled(path: Path) -> list[Labelled]:
    def labelled(cells: dict[str, Any]) -> Labelled:
        triple = Triple(**{field: cells[field] for field in Triple._fields if cells.get(field)})
        return Labelled(triple, cells.get("subject_gold") or None, cells.get("object_gold") or None)

    return list(map(labelled, read_table(path)))


def read_corpus(data: Path, name: str) -> list[Labelled]:
    return read_labelled(data / OLDER_SETS.get(name, f"corpora/{name}.tsv"))


def read_names(data: Path, name: str) -> dict[str, set[str]]:
    """Each name of a file in names/, with the entities that it may mean."""
    entities = defaultdict(set)
    for row in read_table(data / "names" / f"{name}.tsv"):
        entities[row["name"]].add(row["gold"])
        entities[row["gold"].replace("_", " ").rpartition("|")[2]].add(row["gold"])
    return dict(entities)
