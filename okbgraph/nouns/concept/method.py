"""ConceptResolver as a method: senses by category, then co-trained synonym classifiers, then clusters."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from okbgraph.arrays import Floats, Ints, components
from okbgraph.nouns.method import Edges, Evidence, NounMethod
from okbgraph.nouns.paper.logistic import probability

if TYPE_CHECKING:
    from okbgraph.nouns.concept.classifiers import Classifiers
    from okbgraph.nouns.concept.senses import Senses


class ConceptResolverNouns(NounMethod):
    threshold = 0.8
    incremental = False

    def split(self) -> Ints:
        return self._senses.of_mention

    def score(self, sense: Ints) -> Edges:
        a, b = self._classifiers.a, self._classifiers.b
        return Edges(a, b, probability(self._classifiers.log_odds(a, b)))

    def link(self, sense: Ints, scored: Edges) -> Edges:
        """The sum between two clusters is over all their pairs, so those that were no candidates are scored now."""
        from okbgraph.nouns.concept.clustering import agglomerate, neighbourhood_pairs

        size, likely = len(self._senses), scored.where(scored.score > self.task.threshold)
        group = components(size, likely.a, likely.b)
        known = scored.where(group[scored.a] == group[scored.b])
        codes = np.setdiff1d(neighbourhood_pairs(size, likely.a, likely.b), known.a << 32 | known.b)
        a, b = codes >> 32, codes & 0xFFFFFFFF
        score = probability(self._classifiers.log_odds(a, b))
        pairs = Edges(np.append(known.a, a), np.append(known.b, b), np.append(known.score, score))
        return pairs.where(
            agglomerate(pairs.a, pairs.b, _log_odds(pairs.score) - _log_odds(np.array(self.task.threshold)))
        )

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        pair = np.array([a]), np.array([b])
        terms = self._classifiers.terms(*pair)
        if not self._senses.comparable(*pair)[0]:
            first, second = (", ".join(self._senses.categories(one)) for one in (a, b))
            return Evidence(0.0, terms, f"no category in common: {first} against {second}")
        return Evidence(float(probability(self._classifiers.log_odds(*pair))[0]), terms)

    @cached_property
    def _senses(self) -> "Senses":
        from okbgraph.nouns.concept.senses import Senses

        return Senses(self.task)

    @cached_property
    def _classifiers(self) -> "Classifiers":
        from okbgraph.nouns.concept.classifiers import Classifiers

        return Classifiers(self.task, self._senses)


def _log_odds(score: Floats) -> Floats:
    """A score of 0 outweighs any number of other pairs."""
    return np.where(score > 0, np.log(np.maximum(score, 1e-9) / np.maximum(1 - score, 1e-9)), -1e9)
