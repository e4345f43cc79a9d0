"""Reads phrases and triples into arrays: the whole store, or some spellings of it."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.corpus import Column, ColumnBuilder, Corpus, CorpusBuilder
from okbgraph.core.report import Report
from okbgraph.core.triple import Triple
from okbgraph.store import paging
from okbgraph.store.background import read_ahead
from okbgraph.store.graph import Graph, Row

_ALL = 2**31 - 1


class StoredPhrase(NamedTuple):
    id: str
    name: str
    entity: str | None
    triples: int


@dataclass(frozen=True)
class Snapshot:
    """The first `len(entity.codes)` phrases are those asked for; the others are only the far ends of their triples."""

    corpus: Corpus
    phrase_ids: list[str]
    phrase_names: list[str]
    entity: Column
    degree: Ints
    """The stored triples of each phrase asked for."""
    sampled: Bools
    """Per phrase asked for: only some of its triples were read."""
    subject_phrase: Ints
    object_phrase: Ints
    relation_id: Column


class SnapshotBuilder:
    def __init__(self) -> None:
        self._number: dict[str, int] = {}
        self._names: list[str] = []
        self._entity = ColumnBuilder()
        self._degree = array("q")
        self._corpus = CorpusBuilder()
        self._ends = array("q")
        self._relation_id = ColumnBuilder()

    def add_phrases(self, rows: Iterable[Row | StoredPhrase]) -> None:
        rows = list(rows)
        for id_, name, _, degree in rows:
            self._add_phrase(id_, name)
            self._degree.append(degree)
        self._entity.extend(row[2] for row in rows)

    def add_far_ends(self, names: dict[str, str]) -> None:
        for id_ in sorted(names.keys() - self._number.keys()):
            self._add_phrase(id_, names[id_])

    def add_triples(self, rows: list[Row]) -> None:
        """Rows: id, subject's id, object's id, relation's id, relation, then Triple's fields from `source` on."""
        ends = [self._number[end] for row in rows for end in (row[1], row[2])]
        names = [self._names[end] for end in ends]
        triples = [Triple(s, row[4], o, *row[5:]) for row, s, o in zip(rows, names[::2], names[1::2], strict=True)]
        self._ends.extend(ends)
        self._corpus.extend([row[0] for row in rows], triples)
        self._relation_id.extend([row[3] for row in rows])

    def build(self, sampled: Iterable[str] = ()) -> Snapshot:
        corpus, order = self._corpus.build()
        ends = np.asarray(self._ends, dtype=np.int64).reshape(-1, 2)[order]
        is_sampled = np.zeros(len(self._degree), dtype=bool)
        is_sampled[[self._number[id_] for id_ in sampled]] = True
        return Snapshot(
            corpus=corpus,
            phrase_ids=list(self._number),
            phrase_names=self._names,
            entity=self._entity.build(),
            degree=np.asarray(self._degree, dtype=np.int64),
            sampled=is_sampled,
            subject_phrase=ends[:, 0],
            object_phrase=ends[:, 1],
            relation_id=self._relation_id.build(order),
        )

    def _add_phrase(self, id_: str, name: str) -> None:
        self._number[id_] = len(self._names)
        self._names.append(name)


def read_snapshot(graph: Graph, report: Report) -> Snapshot:
    builder = SnapshotBuilder()
    prefixes = paging.prefixes(graph)
    with report.step("reading the store", 2 * len(prefixes)) as advance:
        for phrases in read_ahead(prefixes, lambda prefix: graph.collected("read/phrases", prefixes=[prefix])):
            builder.add_phrases(sorted(phrases))
            advance(1)
        for triples in graph.paged("read/triples", prefixes):
            builder.add_triples(triples)
            advance(1)
        return builder.build()


def phrases_of(graph: Graph, prefixes: Iterable[str]) -> list[StoredPhrase]:
    """The phrases whose ids begin with a spelling's key, or with the hash of a loose spelling."""
    return [StoredPhrase(*row) for row in graph.collected_for("read/phrases", "prefixes", prefixes)]


class TripleCache:
    """The triples read so far for a neighbourhood."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.rows: dict[str, Row] = {}
        self.names: dict[str, str] = {}
        """Of the triples' ends, by phrase id."""

    def read_by_id(self, ids: Iterable[str]) -> None:
        self._keep(self._graph.collected_for("read/triples_by_id", "ids", ids))

    def read_of(self, phrase_ids: Iterable[str], most: int = _ALL) -> None:
        """A sample of `most` triples for each phrase is widened to show every key that the phrase has."""
        phrase_ids = list(phrase_ids)
        self._keep(self._graph.collected_for("read/triples_of_phrases", "ids", phrase_ids, most=most))
        if most < _ALL and phrase_ids and any(row[-2] or row[-1] for row in self.rows.values()):
            self.read_by_id(list(self._graph.collected_for("read/triple_of_each_key", "ids", phrase_ids)))

    def _keep(self, found: Iterable[Row]) -> None:
        for subject, object_, *row in found:
            self.rows[row[0]] = row
            self.names[row[1]], self.names[row[2]] = subject, object_

    def triples(self) -> dict[str, Triple]:
        names = self.names
        return {id_: Triple(names[row[1]], row[4], names[row[2]], *row[5:]) for id_, row in self.rows.items()}

    def snapshot(self, phrases: Iterable[StoredPhrase], sampled: Iterable[str]) -> Snapshot:
        builder = SnapshotBuilder()
        builder.add_phrases(sorted(phrases))
        builder.add_far_ends(self.names)
        builder.add_triples(list(self.rows.values()))
        return builder.build(sampled)
