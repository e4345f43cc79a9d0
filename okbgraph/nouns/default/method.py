"""The default method for noun phrases."""

from collections.abc import Sequence

import numpy as np

from okbgraph.arrays import Bools, Ints
from okbgraph.corpus import column_of
from okbgraph.nouns.method import Candidates, Edges, Evidence, NounMethod
from okbgraph.nouns.statistics import Statistics
from okbgraph.text import fold
from okbgraph.workers import Workers


class DefaultNouns(NounMethod):
    uses_embeddings = True

    @classmethod
    def screen(cls, spellings: Sequence[str], pairs: Candidates, statistics: Statistics, workers: Workers) -> Bools:
        folded = column_of(map(fold, spellings)).codes
        return folded[pairs.a] == folded[pairs.b]

    def score(self, sense: Ints) -> Edges:
        sense_of = np.zeros(len(self.task.corpus.spellings), dtype=np.int64)
        sense_of[self.task.mentions.spelling] = sense
        pairs = self.task.candidates
        return Edges(sense_of[pairs.a], sense_of[pairs.b], np.full(len(pairs.a), 0.99))

    def link(self, sense: Ints, scored: Edges) -> Edges:
        return scored.where(scored.score >= self.task.threshold)

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        return Evidence(0.0, {})
