"""The first stage: which pairs are worth their triples being read, judged by their names."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, slices
from okbgraph.core.logistic import probability
from okbgraph.core.workers import Workers
from okbgraph.nouns.default.background import Rates, rates_of
from okbgraph.nouns.default.comparison import Comparison, Features, shorter_first
from okbgraph.nouns.default.forest import Forest, table_of
from okbgraph.nouns.default.names import Names, Vocabulary, excerpt, name_table
from okbgraph.nouns.default.vetoes import name_vetoes
from okbgraph.nouns.method import Candidates
from okbgraph.nouns.statistics import Statistics

SCREEN_CUT = 0.02
"""A pair whose names score lower is not worth reading triples for."""
PROMISING = 0.05
"""From this score on, a longer name may claim single mentions of a shorter one."""
_PAIRS_PER_CHUNK = 200_000


class Chunk(NamedTuple):
    names: Names
    vocabulary: Vocabulary
    pairs: Candidates
    """Of rows of `names`."""
    rates: Rates


def scores(
    forest: Forest, spellings: Sequence[str], pairs: Candidates, statistics: Statistics, workers: Workers
) -> Iterator[Floats]:
    """Those of each chunk of the pairs."""
    return workers.map(_name_scores, ((chunk, forest) for chunk in chunks(spellings, pairs, statistics)))


def chunks(spellings: Sequence[str], pairs: Candidates, statistics: Statistics) -> Iterator[Chunk]:
    is_used = np.zeros(len(spellings), dtype=bool)
    is_used[pairs.a] = is_used[pairs.b] = True
    used = np.flatnonzero(is_used)
    names, vocabulary = name_table([spellings[index] for index in used.tolist()], statistics)
    rates = rates_of(statistics)
    for part in slices(len(pairs.a), _PAIRS_PER_CHUNK):
        rows, index = np.unique(np.concatenate([pairs.a[part], pairs.b[part]]), return_inverse=True)
        a, b = np.split(index, 2)
        local = Candidates(a, b, pairs.shared_neighbours[part])
        yield Chunk(*excerpt(names, vocabulary, np.searchsorted(used, rows)), local, rates)


def plausible(chunk: Chunk) -> tuple[Ints, Features]:
    """The pairs that have a reason to be compared and no veto, with their features."""
    names, pairs = chunk.names, chunk.pairs
    short, long = shorter_first(names, pairs.a, pairs.b)

    def compare(rows: Ints) -> Comparison:
        return Comparison(names.take(short[rows]), names.take(long[rows]), chunk.vocabulary)

    rows = np.flatnonzero((names.size[short] > 0) & (names.size[long] > 0))
    first, neighbours = compare(rows), pairs.shared_neighbours[rows]
    rows = rows[first.related | (first.hints + neighbours >= 2)]
    compared = compare(rows)
    allowed = ~np.logical_or.reduce(list(name_vetoes(compared).values()))
    features = compared.features(chunk.rates) | {"shared neighbours": pairs.shared_neighbours[rows]}
    return rows[allowed], {name: values[allowed] for name, values in features.items()}


def _name_scores(work: tuple[Chunk, Forest]) -> Floats:
    """The probability that each pair means the same, by its names and its count of shared neighbours."""
    chunk, forest = work
    rows, features = plausible(chunk)
    scores = np.zeros(len(chunk.pairs.a))
    scores[rows] = probability(forest.log_odds(table_of(features, forest.features)))
    # Proper names with neighbours in common are always worth a look, however unlike they are.
    proper = np.minimum(features["short name's case"] % 4, features["long name's case"] % 4) >= 2
    backed = rows[proper & (features["shared neighbours"] + (features["shared words"] > 0) >= 2)]
    scores[backed] = np.maximum(scores[backed], PROMISING)
    scores[_same_text(chunk)] = 1
    return scores


def _same_text(chunk: Chunk) -> Bools:
    names, a, b = chunk.names, chunk.pairs.a, chunk.pairs.b
    return (names.stemmed[a] == names.stemmed[b]) | (names.form[a] == names.form[b])
