"""Triples, gathered into canonical facts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows, slices
from okbgraph.core.corpus import Column
from okbgraph.core.texts import ids_packed, taken
from okbgraph.core.triple import digest


class Fact(NamedTuple):
    id: str
    subject_id: str
    object_id: str
    predicate_id: str
    predicate: str
    triples: int
    sources: int
    confidence: float | None


class Predicates(NamedTuple):
    """The predicate of each of some items, and whether the item reads it backwards."""

    ids: Sequence[str]
    names: list[str]
    number: Ints
    backwards: Bools

    def take(self, items: Ints) -> "Predicates":
        return self._replace(number=self.number[items], backwards=self.backwards[items])


class ResolvedTriples(NamedTuple):
    entity_ids: Sequence[str]
    subject: Ints
    object: Ints
    predicates: Predicates
    source: Column
    confidence: Floats


def fact_id(subject_id: str, object_id: str, predicate_id: str) -> str:
    return digest(subject_id, object_id, predicate_id)


def count_sources(group: Ints, source: Ints, size: int) -> Ints:
    """The distinct sources of each group; a missing one does not count."""
    named = source >= 0
    return np.bincount(group[named][number_rows(group[named], source[named])[1]], minlength=size)


def gather_facts(triples: ResolvedTriples) -> Iterator[Fact]:
    predicates = triples.predicates
    subject = np.where(predicates.backwards, triples.object, triples.subject)
    object_ = np.where(predicates.backwards, triples.subject, triples.object)
    # In the order of the subjects' ids, in which the store holds them close together.
    rank = np.argsort(np.argsort(ids_packed(triples.entity_ids), kind="stable"))
    fact, first = number_rows(rank[subject], predicates.number, object_)
    confidence = np.full(len(first), np.nan)
    np.fmax.at(confidence, fact, triples.confidence)
    counts = np.bincount(fact, minlength=len(first)), count_sources(fact, triples.source.codes, len(first))
    columns = predicates.number[first], *counts, confidence
    for part in slices(len(first), 10_000):
        entities = (taken(triples.entity_ids, end[first[part]]) for end in (subject, object_))
        for s, o, p, count, sources, highest in zip(*entities, *(c[part].tolist() for c in columns), strict=True):
            ends = s, o, predicates.ids[p]
            yield Fact(
                fact_id(*ends), *ends, predicates.names[p], count, sources, None if highest != highest else highest
            )
