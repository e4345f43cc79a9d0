"""The resolved triples of a store, as columns: the input of `refine` and `link`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.corpus import Column, ColumnBuilder, column_of

Rows = Iterable[Sequence[Any]]

_ROWS_AT_ONCE = 10_000
_TEXT_COLUMNS = ("extractor", "subject_type", "object_type")


class Members(NamedTuple):
    """Phrases with their entities, or relation phrases with their predicates."""

    ids: list[str]
    names: list[str]
    cluster: Column
    backwards: Bools
    """Whether a relation phrase reads its predicate backwards."""


class Coreference(NamedTuple):
    """The SAME_AS edges between phrases."""

    a: Ints
    b: Ints
    score: Floats


@dataclass(frozen=True)
class Extractions:
    phrases: Members
    relations: Members
    same: Coreference
    ids: list[str]
    subject: Ints
    relation: Ints
    object: Ints
    confidence: Floats
    """1 where the extractor gave none."""
    extractor: Column
    subject_type: Column
    object_type: Column

    @property
    def entity(self) -> Ints:
        """The entity of each phrase."""
        return self.phrases.cluster.codes

    @property
    def predicate(self) -> Ints:
        """The predicate of each triple."""
        return self.relations.cluster.codes[self.relation]

    def forward_ends(self) -> tuple[Ints, Ints]:
        """Each triple's two phrases in the direction of its predicate."""
        return swapped(self.subject, self.object, self.relations.backwards[self.relation])

    @staticmethod
    def of(phrases: Rows, relations: Rows, same: Rows, triples: Rows) -> "Extractions":
        """From rows that name phrases and relations by id.

        Phrases and relations are (id, name, cluster id, backwards), and `same` is (phrase, phrase, score). Triples
        are (id, subject, relation, object, confidence, extractor, subject type, object type).
        """
        phrase_members, relation_members = _members(phrases), _members(relations)
        phrase = {id_: number for number, id_ in enumerate(phrase_members.ids)}
        relation = {id_: number for number, id_ in enumerate(relation_members.ids)}
        edges = np.array([(phrase[a], phrase[b], score) for a, b, score in same], dtype=np.float64).reshape(-1, 3)
        coreference = Coreference(edges[:, 0].astype(np.int64), edges[:, 1].astype(np.int64), edges[:, 2].clip(0, 1))
        ids: list[str] = []
        numbers = [np.empty((0, 4))]
        texts = {name: ColumnBuilder() for name in _TEXT_COLUMNS}
        stream = iter(triples)
        while rows := list(islice(stream, _ROWS_AT_ONCE)):
            ids.extend(row[0] for row in rows)
            numbers.append(np.array([(phrase[r[1]], relation[r[2]], phrase[r[3]], r[4]) for r in rows], dtype=float))
            for position, builder in enumerate(texts.values(), start=5):
                builder.extend(row[position] for row in rows)
        table = np.concatenate(numbers)
        subject, relation_number, object_ = table[:, :3].T.astype(np.int64)
        confidence = np.nan_to_num(table[:, 3], nan=1.0).clip(0, 1)
        columns = (builder.build() for builder in texts.values())
        return Extractions(
            phrase_members, relation_members, coreference, ids, subject, relation_number, object_, confidence, *columns
        )


def swapped(first: Ints, second: Ints, where: Bools) -> tuple[Ints, Ints]:
    return np.where(where, second, first), np.where(where, first, second)


def _members(rows: Rows) -> Members:
    # Sorted, so that no result depends on the order in which the store returns them.
    ordered = sorted(rows, key=lambda row: (row[1], row[0]))
    return Members(
        [row[0] for row in ordered],
        [row[1] for row in ordered],
        column_of(row[2] for row in ordered),
        np.array([bool(row[3]) for row in ordered], dtype=bool),
    )
