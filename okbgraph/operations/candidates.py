"""Finds the pairs of spellings that are worth scoring."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

import numpy as np

from okbgraph.core.canopies import Canopy
from okbgraph.core.corpus import Corpus
from okbgraph.core.joins import find
from okbgraph.core.memory import return_freed_memory
from okbgraph.core.texts import ids_packed, taken
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.canopies import Candidates, CanopyTable, Screened
from okbgraph.operations.run import Run
from okbgraph.store import schema
from okbgraph.store.canopies import all_canopies, canopies_of_sources
from okbgraph.store.graph import batches
from okbgraph.store.ids import SPELLING_LENGTH
from okbgraph.store.snapshot import Snapshot


def all_candidates(run: Run, snapshot: Snapshot) -> Screened:
    canopies = _all_canopies(run, snapshot)
    return_freed_memory()
    return run.method.nouns.screen(snapshot.corpus.spellings, canopies.runs(), run.workers)


def stated_pairs(run: Run, corpus: Corpus) -> list[Sequence[int]]:
    pairs = run.method.nouns.stated_pairs(corpus)
    return [pair for pair in pairs if not any(names_nothing(corpus.spellings[at]) for at in pair)]


def screened(run: Run, spellings: Sequence[str], pairs: Candidates) -> Screened:
    """For a few pairs among many spellings."""
    used, pairs = pairs.among_themselves()
    passed, promise = run.method.nouns.screen(taken(spellings, used), [pairs], run.workers.here())
    return Screened(passed._replace(a=used[passed.a], b=used[passed.b]).where(slice(None)), promise)


def _all_canopies(run: Run, snapshot: Snapshot) -> CanopyTable:
    corpus, kinds = snapshot.corpus, run.method.nouns.canopies
    spelling = snapshot.spelling_of_phrases()
    # A phrase whose triples have been forgotten has no spelling.
    keys = ids_packed(snapshot.phrase_ids)[spelling >= 0].astype(f"S{SPELLING_LENGTH}")
    spelling = spelling[spelling >= 0]

    def numbered(canopies: Iterable[tuple[int, list[str]]]) -> Iterator[tuple[int, list[int]]]:
        for batch in batches(canopies):
            at = find(keys, np.array([key for _, members in batch for key in members], dtype=keys.dtype))
            numbers = iter(np.where(at >= 0, spelling[at], -1).tolist())
            yield from ((size, [n for n in islice(numbers, len(members)) if n >= 0]) for size, members in batch)

    def of(*wanted: Canopy) -> Iterator[list[int]]:
        found = chain.from_iterable(all_canopies(run.graph, kind) for kind in wanted if kind in kinds)
        return (members for _, members in numbered((0, members) for members in found)) if len(keys) else iter(())

    def by_document() -> Iterator[tuple[int, list[int]]]:
        triples = np.bincount(corpus.source.codes + 1, minlength=len(corpus.source.values) + 1)[1:]
        if Canopy.DOCUMENT in kinds and len(sources := np.flatnonzero(triples > 1)):
            schema.await_indexes(run.graph)
            yield from numbered(canopies_of_sources(run.graph, taken(corpus.source.values, sources), named=False))

    by_neighbour = of(Canopy.NEIGHBOUR, Canopy.OBJECT_WORD)
    return CanopyTable.of(of(Canopy.NAME), by_neighbour, by_document(), stated_pairs(run, corpus))
