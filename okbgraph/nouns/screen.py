"""Drops the candidates that are not worth reading triples for."""

from collections.abc import Iterator, Sequence

import numpy as np

from okbgraph.core.arrays import Bools, slices
from okbgraph.core.logistic import probability
from okbgraph.core.trees import BoostedTrees, Table, feature_table
from okbgraph.core.workers import Workers
from okbgraph.nouns.canopies import Candidates
from okbgraph.nouns.features.screening import Spellings
from okbgraph.nouns.model import SCREEN_FEATURES

_LEAST_SCORE = 0.02
_PAIRS_AT_ONCE = 400_000

Chunk = tuple[list[str], Candidates]


def screen(trees: BoostedTrees, spellings: Sequence[str], pairs: Candidates, workers: Workers) -> Bools:
    passed = workers.map(_screen_chunk, ((trees, chunk) for chunk in chunks(spellings, pairs)))
    return np.concatenate([np.empty(0, dtype=bool), *passed])


def chunks(spellings: Sequence[str], pairs: Candidates) -> Iterator[Chunk]:
    """Runs of the pairs, each with only the spellings that it has."""
    for run in slices(len(pairs.a), _PAIRS_AT_ONCE):
        some = pairs.where(run)
        used, ends = np.unique(np.append(some.a, some.b), return_inverse=True)
        a, b = np.split(ends, 2)
        yield [spellings[at] for at in used.tolist()], some._replace(a=a, b=b)


def screen_table(chunk: Chunk) -> Table:
    return feature_table(SCREEN_FEATURES, Spellings(*chunk))


def passes(trees: BoostedTrees, table: Table, pairs: Candidates) -> Bools:
    return (probability(trees.log_odds(table)) >= _LEAST_SCORE) | (pairs.stated > 0)


def _screen_chunk(work: tuple[BoostedTrees, Chunk]) -> Bools:
    trees, chunk = work
    return passes(trees, screen_table(chunk), chunk[1])
