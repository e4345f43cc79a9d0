"""ConceptResolver as a method: senses by category, then co-trained synonym classifiers, then clusters."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, components
from okbgraph.core.logistic import probability
from okbgraph.nouns.method import Edges, Evidence, NounMethod
from okbgraph.nouns.pipeline import position

if TYPE_CHECKING:
    from okbgraph.papers.concept_resolver.classifiers import Classifiers
    from okbgraph.papers.concept_resolver.senses import Senses


class ConceptResolverNouns(NounMethod):
    threshold = 0.8
    incremental = False

    def split(self) -> Ints:
        return self._senses.of_mention

    def score(self, sense: Ints) -> Edges:
        a, b = self._classifiers.a, self._classifiers.b
        return Edges(a, b, self._scores(a, b))

    def link(self, sense: Ints, scored: Edges) -> Edges:
        """The sum between two clusters is over all their pairs, so those that were no candidates are scored now."""
        from okbgraph.papers.concept_resolver.clustering import agglomerate, neighbourhood_pairs

        size, likely = len(self._senses), scored.where(scored.score > self.task.threshold)
        group = components(size, likely.a, likely.b)
        known = scored.where(group[scored.a] == group[scored.b])
        codes = np.setdiff1d(neighbourhood_pairs(size, likely.a, likely.b), known.a << 32 | known.b)
        a, b = codes >> 32, codes & 0xFFFFFFFF
        score = self._scores(a, b)
        pairs = Edges.of(known, Edges(a, b, score))
        return pairs.where(
            agglomerate(pairs.a, pairs.b, _log_odds(pairs.score) - _log_odds(np.array(self.task.threshold)))
        )

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        pair = np.array([a]), np.array([b])
        terms = self._classifiers.terms(*pair)
        if not self._senses.comparable(*pair)[0]:
            first, second = (", ".join(self._senses.categories(one)) for one in (a, b))
            return Evidence(0.0, terms, f"no category in common: {first} against {second}")
        if self._seeded(*pair, same=False)[0]:
            return Evidence(0.0, terms, "a seed says that they differ")
        return Evidence(float(self._scores(*pair)[0]), {"a seed": 1.0} if self._seeded(*pair, same=True)[0] else terms)

    def _scores(self, a: Ints, b: Ints) -> Floats:
        """A seed is no mere example: it settles its own pair."""
        score = probability(self._classifiers.log_odds(a, b))
        score[self._seeded(a, b, same=True) & self._senses.comparable(a, b)] = 1
        score[self._seeded(a, b, same=False)] = 0
        return score

    def _seeded(self, a: Ints, b: Ints, same: bool) -> Bools:
        names, spelling = self.task.corpus.spellings, self._senses.spelling
        seeds = [(position(names, x), position(names, y)) for x, y, label in self.task.hints.seeds if label == same]
        codes = [x << 32 | y for pair in seeds if min(pair) >= 0 for x, y in (pair, pair[::-1])]
        return np.isin(spelling[a] << 32 | spelling[b], codes)

    @cached_property
    def _senses(self) -> "Senses":
        from okbgraph.papers.concept_resolver.senses import Senses

        return Senses(self.task)

    @cached_property
    def _classifiers(self) -> "Classifiers":
        from okbgraph.papers.concept_resolver.classifiers import Classifiers

        return Classifiers(self.task, self._senses)


def _log_odds(score: Floats) -> Floats:
    """A score of 0 outweighs any number of other pairs."""
    return np.where(score > 0, np.log(np.maximum(score, 1e-9) / np.maximum(1 - score, 1e-9)), -1e9)
