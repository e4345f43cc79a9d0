"""The learned model for relation phrases: one with embeddings and one without."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.logistic import probability
from okbgraph.core.trees import BoostedTrees, feature_table
from okbgraph.relations.comparison import Comparison
from okbgraph.relations.features import EMBEDDED, PLAIN, Counts, Embeddings, Pairs


def worth_embedding(support: Ints) -> Floats:
    """A pair that scores less than this without embeddings keeps that score: they would not get it merged."""
    return np.where(support > 0, 0.1, 0.4)


class Models(NamedTuple):
    plain: BoostedTrees
    embedded: BoostedTrees


@cache
def shipped_models() -> Models:
    folder = files(__package__)
    return Models(
        BoostedTrees.read(folder / "model_plain.json", PLAIN),
        BoostedTrees.read(folder / "model_embedded.json", EMBEDDED),
    )


class Scorer(NamedTuple):
    models: Models
    embeddings: Embeddings | None

    def scores(self, comparisons: Sequence[Comparison], counts: Counts) -> Floats:
        """The probability that each pair is one relation."""
        table = feature_table(PLAIN, Pairs(comparisons, counts, None))
        scores = probability(self.models.plain.log_odds(table))
        rows = np.flatnonzero(scores >= worth_embedding(counts.support))
        if self.embeddings and len(rows):
            pairs = Pairs([comparisons[row] for row in rows.tolist()], counts.take(rows), self.embeddings)
            table = np.hstack([table[rows], feature_table(EMBEDDED[len(PLAIN) :], pairs)])
            scores[rows] = probability(self.models.embedded.log_odds(table))
        return scores

    def contributions(self, comparison: Comparison, counts: Counts) -> dict[str, tuple[float, float]]:
        """Of one pair: each feature's value, and what it adds to the log-odds."""
        is_embedded = self.embeddings and self._replace(embeddings=None).scores(
            [comparison], counts
        ) >= worth_embedding(counts.support)
        trees, features = (self.models.embedded, EMBEDDED) if is_embedded else (self.models.plain, PLAIN)
        row = feature_table(features, Pairs([comparison], counts, self.embeddings))[0]
        return {
            name: (value, added)
            for value, (name, added) in zip(row.tolist(), trees.contributions(row).items(), strict=True)
        }
