"""A synonym classifier for each category, and a general one for what is left."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints, slices
from okbgraph.core.joins import ragged
from okbgraph.nouns.method import NounTask
from okbgraph.papers.concept_resolver.cotraining import bounded_log_odds, co_train, combined_log_odds
from okbgraph.papers.concept_resolver.pool import UNKNOWN, Pool, Views, spread
from okbgraph.papers.concept_resolver.relation_view import Relations, RelationView
from okbgraph.papers.concept_resolver.senses import COMPATIBLE, EXCLUSIVE, NO_CATEGORY, Senses
from okbgraph.papers.concept_resolver.string_view import STRING_PRIOR, StringView

_LARGEST_POOL = 40_000
_SMALLEST_POOL = 300
_PAIRS_AT_ONCE = 50_000


class _Classifier(NamedTuple):
    relations: RelationView
    weights: Views


class Classifiers:
    """Co-trained on the candidate pairs of senses, which `a` and `b` hold.

    A category has its own classifier if it has seeds, or enough candidates to learn from.
    """

    def __init__(self, task: NounTask, senses: Senses) -> None:
        self._senses = senses
        self._strings = StringView(task.corpus.spellings)
        self._relations = Relations(task, senses)
        self.a, self.b, given = _candidates(task, senses)
        category = senses.category_of_pairs(self.a, self.b)
        # What seeds say of one category need not hold for another.
        self._general = self._train(np.arange(len(self.a)), np.where(category >= 0, UNKNOWN, given))
        self._of_category = {NO_CATEGORY: self._general}
        for one in np.unique(category[category >= 0]).tolist():
            pairs = np.flatnonzero(category == one)
            if len(pairs) >= _SMALLEST_POOL or (given[pairs] == 1).any():
                self._of_category[one] = self._train(pairs, given)

    def log_odds(self, a: Ints, b: Ints) -> Floats:
        """Senses of exclusive categories never merge. Those of compatible ones neither help nor hinder a merge."""
        category = self._senses.category_of_pairs(a, b)
        odds = np.where(category == EXCLUSIVE, -np.inf, 0.0)
        judge = np.where(np.isin(category, [*self._of_category, COMPATIBLE, EXCLUSIVE]), category, NO_CATEGORY)
        for one, classifier in self._of_category.items():
            pairs = np.flatnonzero(judge == one)
            for run in slices(len(pairs), _PAIRS_AT_ONCE):
                features = self._features(classifier.relations, a[pairs[run]], b[pairs[run]])
                odds[pairs[run]] = combined_log_odds(classifier.weights, features)
        return odds.round(6)

    def terms(self, a: Ints, b: Ints) -> dict[str, float]:
        """What each feature of one pair adds to its log odds. A view's bias includes the limit on its certainty."""
        relations, weights = self._of_category.get(self._senses.category_of_pairs(a, b)[0], self._general)
        views = {"string": STRING_PRIOR, "relation": relations.prior}
        terms: dict[str, float] = {}
        for (view, names), weight, [values] in zip(
            views.items(), weights, self._features(relations, a, b), strict=True
        ):
            parts = (values * weight[:-1]).tolist()
            terms |= {name: part for name, part in zip(names, parts, strict=False) if part}
            terms[f"bias of the {view} view"] = float(bounded_log_odds(weight, values)) - sum(parts)
        return terms

    def _train(self, pairs: Ints, given: Ints) -> _Classifier:
        pairs = np.union1d(spread(pairs, _LARGEST_POOL), pairs[given[pairs] != UNKNOWN])
        a, b = self.a[pairs], self.b[pairs]
        relations = RelationView(self._relations, np.union1d(a, b))
        pool = Pool(a, b, self._features(relations, a, b), given[pairs])
        prior = np.array([*STRING_PRIOR.values()]), np.array([*relations.prior.values()])
        return _Classifier(relations, co_train(pool, prior))

    def _features(self, relations: RelationView, a: Ints, b: Ints) -> Views:
        spelling = self._senses.spelling
        return self._strings.features(spelling[a], spelling[b]), relations.features(a, b)


def _candidates(task: NounTask, senses: Senses) -> tuple[Ints, Ints, Ints]:
    """Comparable senses that share a canopy or a triple, or that the user has labelled; and those labels."""
    corpus, labelled = task.corpus, task.labelled
    spellings = np.concatenate([labelled[:2], task.candidates[:2], [corpus.subject, corpus.object]], axis=1)
    codes, first = np.unique(spellings.min(axis=0) << 32 | spellings.max(axis=0), return_index=True)
    given = np.append(labelled.same, UNKNOWN)[np.minimum(first, len(labelled.same))]
    x, y = codes >> 32, codes & 0xFFFFFFFF
    count = np.bincount(senses.spelling, minlength=len(corpus.spellings)) * ~task.mentions.nameless
    start = np.searchsorted(senses.spelling, np.arange(len(count)))
    pair, cell = ragged(count[x] * count[y] * (x != y))
    a, b = start[x[pair]] + cell // count[y[pair]], start[y[pair]] + cell % count[y[pair]]
    keep = senses.comparable(a, b)
    return a[keep], b[keep], given[pair[keep]]
