"""Reads phrases and triples into arrays: the whole store, or some spellings of it."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Ints, distinct, narrowed
from okbgraph.core.corpus import Column, ColumnBuilder, Corpus, CorpusBuilder
from okbgraph.core.joins import find
from okbgraph.core.report import Report
from okbgraph.core.texts import Hashes, taken
from okbgraph.core.triple import Triple
from okbgraph.store import paging
from okbgraph.store.background import read_ahead
from okbgraph.store.graph import Graph, Row

_ALL = 2**31 - 1
_FIELDS = ("relation", *Triple._fields[3:])


class StoredPhrase(NamedTuple):
    id: str
    name: str
    entity: str | None
    triples: int


@dataclass(frozen=True)
class Snapshot:
    """The first `len(degree)` phrases are those asked for, in the order of their ids. The others are far ends."""

    corpus: Corpus
    phrase_ids: Sequence[str]
    entity: Column
    degree: Ints
    """The stored triples of each phrase asked for."""
    sampled: Bools
    """Per phrase asked for: only some of its triples were read."""
    subject_phrase: Ints
    object_phrase: Ints
    relation_id: Column

    def spelling_of_phrases(self) -> Ints:
        """-1 for a phrase whose triples have been forgotten."""
        spelling = np.full(len(self.phrase_ids), -1, dtype=np.int64)
        spelling[self.subject_phrase], spelling[self.object_phrase] = self.corpus.subject, self.corpus.object
        return spelling

    def triples_of(self, is_wanted: Bools) -> Ints:
        """The rows that have an end among some phrases."""
        return np.flatnonzero(is_wanted[self.subject_phrase] | is_wanted[self.object_phrase])

    def of_phrases(self, is_wanted: Bools) -> "Snapshot":
        """Some of the phrases asked for, with all their triples. Its texts are plain lists."""
        asked, rows = np.flatnonzero(is_wanted), self.triples_of(is_wanted)
        ends = np.append(self.subject_phrase[rows], self.object_phrase[rows])
        far = distinct(ends[~is_wanted[ends]])
        subject, object_ = np.split(np.where(is_wanted[ends], find(asked, ends), len(asked) + find(far, ends)), 2)
        return Snapshot(
            corpus=self.corpus.take(rows),
            phrase_ids=taken(self.phrase_ids, np.append(asked, far)),
            entity=self.entity.take(asked),
            degree=self.degree[asked],
            sampled=self.sampled[asked],
            subject_phrase=subject,
            object_phrase=object_,
            relation_id=self.relation_id.take(rows),
        )


class _Phrases(NamedTuple):
    """In the order of their ids."""

    ids: NDArray[np.bytes_]
    name: Column
    """Left out where the corpus is not to list it."""
    entity: Column
    degree: Ints


def read_snapshot(graph: Graph, report: Report) -> Snapshot:
    """The whole store: its numbers in narrow columns, and its texts on disk if they are many."""
    prefixes = paging.prefixes(graph)
    with report.step("reading the store", 2 * len(prefixes)) as advance:

        def counted(pages: Iterable[list[Row]]) -> Iterator[list[Row]]:
            for page in pages:
                yield page
                advance(1)

        def phrases(prefix: str) -> list[Row]:
            rows = sorted(graph.collected("read/phrases", prefixes=[prefix]))
            return [[id_, name if degree else None, entity, degree] for id_, name, entity, degree in rows]

        pages = read_ahead(prefixes, phrases), graph.paged("read/triples", prefixes)
        return _snapshot(_phrases(counted(pages[0])), counted(pages[1]))


def _phrases(pages: Iterable[Sequence[Sequence[Any]]]) -> _Phrases:
    ids, names, entities, degree = [np.empty(0, dtype="S")], ColumnBuilder(), ColumnBuilder(), array("q")
    for page in pages:
        ids.append(np.array([row[0] for row in page], dtype="S"))
        names.extend(row[1] for row in page)
        entities.extend(row[2] for row in page)
        degree.extend(row[3] for row in page)
    return _Phrases(np.concatenate(ids), names.build().packed(), entities.build().packed(), np.array(degree))


def _snapshot(phrases: _Phrases, pages: Iterable[list[Row]]) -> Snapshot:
    """Rows: id, subject's id, object's id, relation's id, relation, then Triple's fields from `source` on."""
    builder, relation_id, found = CorpusBuilder(), ColumnBuilder(), [narrowed(np.empty(0, dtype=np.int64))]
    for page in filter(None, pages):
        ids, subjects, objects, relation_ids, *fields = zip(*page, strict=True)
        found.append(narrowed(np.searchsorted(phrases.ids, np.array([subjects, objects], dtype="S").T.ravel())))
        builder.extend(ids, dict(zip(_FIELDS, fields, strict=True)))
        relation_id.extend(relation_ids)
    ends = np.concatenate(found)
    corpus, order = builder.build(phrases.name._replace(codes=phrases.name.codes[ends]), packed=True)
    return Snapshot(
        corpus=corpus,
        phrase_ids=Hashes(phrases.ids),
        entity=phrases.entity,
        degree=phrases.degree,
        sampled=np.zeros(len(phrases.degree), dtype=bool),
        subject_phrase=ends[0::2][order],
        object_phrase=ends[1::2][order],
        relation_id=relation_id.build(order).packed(),
    )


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
        asked, sampled = {phrase.id: phrase for phrase in phrases}, set(sampled)
        far = (StoredPhrase(id_, name, None, 1) for id_, name in self.names.items() if id_ not in asked)
        rows = sorted([*asked.values(), *far])
        whole = _snapshot(_phrases([rows]), [list(self.rows.values())])
        whole = replace(whole, sampled=np.array([row.id in sampled for row in rows], dtype=bool))
        return whole.of_phrases(np.array([row.id in asked for row in rows], dtype=bool))
