"""Divides a full resolve into scopes that do not bear on each other, and makes each only when it is wanted."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from okbgraph.core.arrays import Bools, Ints, components, distinct, narrowed, number_rows
from okbgraph.core.corpus import column_of
from okbgraph.core.joins import find
from okbgraph.core.memory import return_freed_memory
from okbgraph.core.texts import ids_packed
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.canopies import Screened
from okbgraph.nouns.method import Edges
from okbgraph.nouns.partitions import is_cut, partitions
from okbgraph.operations.candidates import all_candidates
from okbgraph.operations.feedback import predicates_for_nouns
from okbgraph.operations.nouns import NounScope, noun_task
from okbgraph.operations.run import Run
from okbgraph.store import vocabulary
from okbgraph.store.background import in_background
from okbgraph.store.entities import Division
from okbgraph.store.graph import Step, batches
from okbgraph.store.ids import FOLD_LENGTH, fold_key
from okbgraph.store.snapshot import Snapshot, read_snapshot


class Partitions:
    def __init__(self, run: Run, epoch: int, may_cut: bool = True) -> None:
        self._run = run
        with run.loading_models():
            self.snapshot = snapshot = read_snapshot(run.graph, run.report)
        return_freed_memory()
        with run.report.step("finding candidates"), in_background(all_candidates, run, snapshot) as found:
            self._predicate, self._backwards = predicates_for_nouns(run, snapshot)
            self._candidates = found()
            self._of_phrase = np.zeros(len(snapshot.degree), dtype=np.int64)
            if may_cut and run.method.nouns.partitioned and is_cut(2 * len(snapshot.corpus)):
                self._of_phrase = narrowed(_cut(run, snapshot, self._candidates))
        self._division = Division(snapshot, self._of_phrase, epoch)
        return_freed_memory()

    def preparation(self) -> Iterator[Step]:
        """To be written before any partition is."""
        return self._division.plan()

    def __len__(self) -> int:
        return int(self._of_phrase.max(initial=0)) + 1

    def __iter__(self) -> Iterator[NounScope]:
        return (self._scope(self._of_phrase == number) for number in range(len(self)))

    def _scope(self, is_inside: Bools) -> NounScope:
        whole, part = self.snapshot, self._division.applied(self.snapshot.of_phrases(is_inside))
        corpus, rows, pairs = whole.corpus, whole.triples_of(is_inside), self._candidates.pairs
        ends = np.append(corpus.subject[rows], corpus.object[rows])
        is_complete = np.zeros(len(corpus.spellings), dtype=bool)
        is_complete[ends[is_inside[np.append(whole.subject_phrase[rows], whole.object_phrase[rows])]]] = True
        spellings, relations = distinct(ends), distinct(corpus.relation.codes[rows])
        pairs = pairs.where(np.flatnonzero(is_complete[pairs.a] & is_complete[pairs.b]))
        pairs = pairs._replace(a=find(spellings, pairs.a), b=find(spellings, pairs.b))
        predicates = self._predicate[relations], self._backwards[relations]
        task = noun_task(self._run, part.corpus, pairs, is_complete[spellings], *predicates)
        if task.embedder and len(self) > 1:
            task = replace(task, embedder=Embedder(threads=1))
        return NounScope(part, task, np.ones(len(part.degree), dtype=bool))


def full_scope(run: Run) -> NounScope:
    """All of the store at once. An ingest has a `Neighbourhood` instead."""
    return next(iter(Partitions(run, 0, may_cut=False)))


def _cut(run: Run, snapshot: Snapshot, candidates: Screened) -> Ints:
    """The partition of each phrase. Stored entities have no say, or a full resolve would depend on the last one."""
    corpus, unit = snapshot.corpus, _units(run, snapshot)
    of_spelling = np.zeros(len(corpus.spellings), dtype=np.int32)
    of_spelling[corpus.subject] = unit[snapshot.subject_phrase]
    of_spelling[corpus.object] = unit[snapshot.object_phrase]
    pairs = Edges._make((of_spelling[candidates.pairs.a], of_spelling[candidates.pairs.b], candidates.promise))
    return partitions(np.bincount(unit, snapshot.degree).astype(np.int64), pairs)[unit]


def _units(run: Run, snapshot: Snapshot) -> Ints:
    """One number for the phrases that no cut may part: those of one loose spelling, and those that are tied."""
    folds = ids_packed(snapshot.phrase_ids).astype(f"S{FOLD_LENGTH}")
    # Ids are sorted, so the first phrase of a loose spelling stands for all.
    a, b = [np.arange(len(folds))], [np.searchsorted(folds, folds)]
    for phrase, tie in _ties(run, snapshot, folds):
        phrase, tie = phrase[phrase >= 0], tie[phrase >= 0]
        number, first = number_rows(tie)
        a.append(phrase)
        b.append(phrase[first][number])
    return components(len(folds), np.concatenate(a), np.concatenate(b))


def _ties(run: Run, snapshot: Snapshot, folds: Any) -> Iterator[tuple[Ints, Ints]]:
    """Phrases, each with the number of its node's key, of a decision, of a vocabulary's entry or of a reference."""

    def by_fold(rows: Iterable[tuple[str, str]]) -> tuple[Ints, Ints]:
        rows = list(rows)
        wanted = np.array([key[:FOLD_LENGTH] for key, _ in rows], dtype=folds.dtype)
        return find(folds, wanted), column_of(tie for _, tie in rows).codes

    keys = snapshot.corpus.node_keys().codes
    yield np.append(snapshot.subject_phrase, snapshot.object_phrase)[keys >= 0], keys[keys >= 0]
    yield by_fold((fold_key(side.name), d.id) for d in run.noun_decisions for side in (d.a, d.b))
    if held := run.settings.vocabulary:
        aliases = (vocabulary.aliases(run.graph, held.version, ids) for ids in batches(snapshot.phrase_ids))
        yield by_fold((fold_key(name), entry) for name, entry in chain.from_iterable(aliases))
    if run.settings.use_links:
        links = run.graph.collected_for("read/references", "ids", snapshot.phrase_ids)
        yield by_fold((phrase, reference) for phrase, reference, _ in links)
