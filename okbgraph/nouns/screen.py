"""Drops the candidates that are not worth reading triples for."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from okbgraph.core.arrays import Floats, slices
from okbgraph.core.logistic import probability
from okbgraph.core.memory import return_freed_memory
from okbgraph.core.texts import taken
from okbgraph.core.trees import BoostedTrees, Table, feature_table
from okbgraph.core.workers import Workers
from okbgraph.nouns.canopies import Candidates, Screened
from okbgraph.nouns.features.screening import Spellings
from okbgraph.nouns.model import SCREEN_FEATURES
from okbgraph.nouns.sketches import Sketches, sketch

_LEAST_SCORE = 0.02
_SKETCHED_AT_ONCE = 40_000

_Chunk = tuple[BoostedTrees, Sketches, Candidates]


def screen(trees: BoostedTrees, spellings: Sequence[str], runs: Iterable[Candidates], workers: Workers) -> Screened:
    return Screened.of(_with_promise(trees, spellings, runs, workers))


def _with_promise(
    trees: BoostedTrees, spellings: Sequence[str], runs: Iterable[Candidates], workers: Workers
) -> Iterator[tuple[Candidates, Floats]]:
    rows = (np.arange(run.start, run.stop) for run in slices(len(spellings), _SKETCHED_AT_ONCE))
    # Left in parts, since joining them would take twice their memory.
    parts = [*workers.map(sketch, (taken(spellings, some) for some in rows))] or [sketch([])]

    def chunks() -> Iterator[tuple[Candidates, _Chunk]]:
        for run in runs:
            used, pairs = run.among_themselves()
            part, row = np.divmod(used, _SKETCHED_AT_ONCE)
            by_part = np.split(row, np.searchsorted(part, np.arange(1, len(parts))))
            yield run, (trees, Sketches.of([*map(Sketches.take, parts, by_part)]), pairs)

    yield from workers.beside(_screen_chunk, chunks())
    parts.clear()
    return_freed_memory()


def screen_table(sketches: Sketches, pairs: Candidates) -> Table:
    return feature_table(SCREEN_FEATURES, Spellings(sketches, pairs))


def promise(trees: BoostedTrees, table: Table, pairs: Candidates) -> Floats:
    """0 for a pair that does not pass."""
    score = probability(trees.log_odds(table))
    return np.where(pairs.stated > 0, 1, score * (score >= _LEAST_SCORE))


def _screen_chunk(chunk: _Chunk) -> Floats:
    trees, sketches, pairs = chunk
    return promise(trees, screen_table(sketches, pairs), pairs) if len(pairs.a) else np.empty(0)
