"""Triples as columns of integer codes: the input of every pure stage."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints, distinct, narrowed
from okbgraph.core.joins import find
from okbgraph.core.texts import Hashes, TextsOnDisk, taken
from okbgraph.core.triple import Triple
from okbgraph.core.twins import identify

_TEXTS = ("relation", "source", "sentence", "context", "subject_type", "object_type", "subject_key", "object_key")
_MOST_UNPACKED = 100_000


class Column(NamedTuple):
    """A text column: its distinct values in sorted order, and each row's index into them (-1: missing)."""

    values: Sequence[str]
    codes: Ints

    def at(self, row: int) -> str | None:
        code = self.codes[row]
        return self.values[code] if code >= 0 else None

    def take(self, rows: Ints | slice) -> "Column":
        """These rows, with only the values that they use."""
        codes = self.codes[rows]
        if not self.values:
            return Column([], np.broadcast_to(np.int64(-1), len(codes)))
        used = distinct(codes[codes >= 0])
        return Column(taken(self.values, used), find(used, codes))

    def packed(self) -> "Column":
        """For a column that is only held, and taken from."""
        if not self.values:
            return self
        values = TextsOnDisk(self.values) if len(self.values) > _MOST_UNPACKED else self.values
        return Column(values, narrowed(self.codes))


class ColumnBuilder:
    """Collects a text column in batches, holding each distinct value once."""

    def __init__(self) -> None:
        self._codes: dict[str | None, int] = {None: 0}
        self._rows = array("i")

    def extend(self, texts: Iterable[str | None]) -> None:
        codes = self._codes
        self._rows.extend([codes.setdefault(text, len(codes)) for text in texts])

    def build(self, order: Ints | slice = slice(None)) -> Column:
        if len(self._codes) == 1:
            # Most dumps lack most columns, and these then take no memory.
            return Column([], np.broadcast_to(np.int64(-1), len(self._rows)))
        values = sorted(text for text in self._codes if text is not None)
        rank = np.full(len(self._codes), -1, dtype=np.int64)
        rank[[self._codes[text] for text in values]] = np.arange(len(values))
        return Column(values, rank[np.asarray(self._rows)[order]])


def column_of(texts: Iterable[str | None]) -> Column:
    builder = ColumnBuilder()
    builder.extend(texts)
    return builder.build()


@dataclass(frozen=True)
class Corpus:
    """Distinct triples in the order of their ids, so that nothing depends on the order in which they were loaded."""

    ids: Hashes
    spellings: Sequence[str]
    """The distinct subjects and objects, sorted. `subject` and `object` index them."""
    subject: Ints
    object: Ints
    relation: Column
    source: Column
    sentence: Column
    context: Column
    subject_type: Column
    object_type: Column
    confidence: Floats
    """NaN where missing."""
    subject_key: Column
    object_key: Column

    def __len__(self) -> int:
        return len(self.ids)

    def node_keys(self) -> Column:
        """The keys of the subjects, then those of the objects, as one column."""
        values = sorted({*self.subject_key.values, *self.object_key.values})
        if not values:
            return Column([], np.broadcast_to(np.int64(-1), 2 * len(self)))
        code = {key: at for at, key in enumerate(values)}
        ends = (self.subject_key, self.object_key)
        return Column(values, np.concatenate([np.array([*map(code.get, end.values), -1])[end.codes] for end in ends]))

    def take(self, rows: Ints) -> "Corpus":
        """Some of the triples, given in order."""
        spellings, ends = Column(self.spellings, np.append(self.subject[rows], self.object[rows])).take(slice(None))
        return Corpus(
            ids=Hashes(self.ids.packed[rows]),
            spellings=spellings,
            subject=ends[: len(rows)],
            object=ends[len(rows) :],
            confidence=self.confidence[rows],
            **{name: getattr(self, name).take(rows) for name in _TEXTS},
        )

    @staticmethod
    def of(triples: Iterable[Triple]) -> "Corpus":
        return Corpus.of_identified(identify(triples, {}))

    @staticmethod
    def of_identified(triples: dict[str, Triple]) -> "Corpus":
        builder, rows = CorpusBuilder(), triples.values()
        builder.extend(list(triples), {name: [row[at] for row in rows] for at, name in enumerate(Triple._fields)})
        return builder.build(column_of(end for row in rows for end in (row.subject, row.object)))[0]


class CorpusBuilder:
    def __init__(self) -> None:
        self._ids = [np.empty(0, dtype="S")]
        self._texts = {name: ColumnBuilder() for name in _TEXTS}
        self._confidence = array("d")

    def extend(self, ids: Sequence[str], fields: Mapping[str, Sequence[Any]]) -> None:
        """`fields` has a column for each of a triple's, except its subject and object."""
        self._ids.append(np.array(ids, dtype="S"))
        for name, builder in self._texts.items():
            builder.extend(fields[name])
        self._confidence.extend([np.nan if value is None else value for value in fields["confidence"]])

    def build(self, ends: Column, packed: bool = False) -> tuple[Corpus, Ints]:
        """The corpus, and for each of its rows the position at which that triple was added.

        `ends` has each triple's subject and object in turn. The builder is used up.
        """
        ids, self._ids = np.concatenate(self._ids), []
        order = np.argsort(ids).astype(np.int64)
        built = ((name, self._texts.pop(name).build(order)) for name in _TEXTS)
        corpus = Corpus(
            ids=Hashes(ids[order]),
            spellings=ends.values,
            subject=ends.codes[0::2][order],
            object=ends.codes[1::2][order],
            confidence=np.asarray(self._confidence, dtype=np.float64)[order],
            **{name: column.packed() if packed else column for name, column in built},
        )
        return corpus, order
