"""The default method for noun phrases."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Ints, best_of_group, number_rows
from okbgraph.core.errors import InputError
from okbgraph.core.workers import Workers
from okbgraph.nouns.default import screening
from okbgraph.nouns.default.adaptation import fit_correction
from okbgraph.nouns.default.assignment import assign_mentions
from okbgraph.nouns.default.evidence import Meanings, PairEvidence
from okbgraph.nouns.default.explanation import explain_pair
from okbgraph.nouns.default.labels import share_same
from okbgraph.nouns.default.layout import Layout, bearing_groups, group_mentions, lay_out
from okbgraph.nouns.default.linkage import link_meanings
from okbgraph.nouns.default.scorer import Forests, Scores, score_names, score_pairs, shipped_forests
from okbgraph.nouns.default.screening import SCREEN_CUT
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.method import Candidates, Edges, Evidence, Model, NounMethod
from okbgraph.nouns.statistics import Statistics

SAME_FORM = 0.999
"""The score of spellings that differ only in case, accents, spacing, punctuation or article."""
_DECISION_WEIGHT = 3.0


class _Scored(NamedTuple):
    layout: Layout
    pairs: Edges
    """Of the layout's meanings."""
    scores: Scores


class _Resolved(NamedTuple):
    """The final meanings. A sense is a meaning in one of its spellings."""

    meanings: Meanings
    pairs: Edges
    origin: Ints
    """Per meaning: its number in the layout."""
    sense: Ints
    """Per mention."""
    meaning: Ints
    """Per sense."""
    chief: Ints
    """Per meaning: the sense that carries its edges."""


class DefaultNouns(NounMethod):
    """Boosted trees over names, triples, rivals and embeddings, with vetoes, homonyms and average linkage."""

    uses_embeddings = True

    @classmethod
    def forests(cls) -> Forests:
        return shipped_forests()

    @classmethod
    def screen(cls, spellings: Sequence[str], pairs: Candidates, statistics: Statistics, workers: Workers) -> Bools:
        scores = screening.scores(cls.forests().names, spellings, pairs, statistics, workers)
        return np.concatenate([np.empty(0, dtype=bool), *(found >= SCREEN_CUT for found in scores)])

    @cached_property
    def _uses(self) -> Uses:
        return Uses(self.task)

    @cached_property
    def _scored(self) -> _Scored:
        task = self.task
        by_name = score_names(self.forests().names, task)
        layout = lay_out(self._uses, by_name)
        evidence = PairEvidence(self._uses, layout.meanings, layout.a, layout.b)
        scores = score_pairs(self.forests(), evidence, layout.whole)
        return _Scored(layout, Edges(evidence.a, evidence.b, scores.score), scores)

    @cached_property
    def _resolved(self) -> _Resolved:
        labels, pairs = assign_mentions(self._uses, self._scored.layout, self._scored.pairs)
        of_mention, meanings = group_mentions(self._uses, labels)
        origin, spelling = np.unique(labels), self.task.mentions.spelling
        sense, first = number_rows(spelling, of_mention)
        meaning = of_mention[first]
        chief = best_of_group(meaning, (spelling[first] == meanings.name[meaning]) * 1)
        pairs = Edges(np.searchsorted(origin, pairs.a), np.searchsorted(origin, pairs.b), pairs.score)
        return _Resolved(meanings, pairs, origin, sense, meaning, chief)

    def independent_groups(self) -> Ints:
        return bearing_groups(Uses(self.task))

    def split(self) -> Ints:
        return self._resolved.sense

    def score(self, sense: Ints) -> Edges:
        return self._between_senses(self._resolved.pairs)

    def link(self, sense: Ints, scored: Edges) -> Edges:
        resolved = self._resolved
        pairs = scored.renumbered(resolved.meaning)
        kind_of = self._scored.layout.whole[resolved.origin]
        return self._between_senses(
            link_meanings(self._uses, resolved.meanings, pairs.where(pairs.a != pairs.b), kind_of)
        )

    def _between_senses(self, pairs: Edges) -> Edges:
        """Pairs of meanings as pairs of senses, after the edges that hold each meaning's spellings together."""
        meaning, chief = self._resolved.meaning, self._resolved.chief
        variant = np.flatnonzero(chief[meaning] != np.arange(len(meaning)))
        a, b = np.concatenate([chief[meaning[variant]], chief[pairs.a]]), np.concatenate([variant, chief[pairs.b]])
        return Edges(a, b, np.concatenate([np.full(len(variant), SAME_FORM), pairs.score]))

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        resolved = self._resolved
        pair = resolved.meaning[[a, b]]
        forms = self._uses.form[resolved.meanings.name[pair]]
        if pair[0] == pair[1]:
            return Evidence(SAME_FORM, {"same but for case, accents, spacing or article": 1.0})
        if forms.min() < 0:
            return Evidence(0.0, {}, "a pronoun or other phrase that names nothing")
        if forms[0] == forms[1]:
            return Evidence(0.0, {}, "homonyms: their types, relations or full names differ")
        evidence = PairEvidence(self._uses, resolved.meanings, pair[:1], pair[1:])
        if reasons := [reason for reason, found in evidence.vetoes().items() if found[0]]:
            return Evidence(0.0, {}, reasons[0])
        scored = resolved.pairs.score[_positions(resolved.pairs, *pair)]
        return explain_pair(self.forests(), evidence, float(scored[0]) if len(scored) else None)

    def fit(self, gold: Ints) -> Model:
        layout, pairs, scores = self._scored
        pairs = pairs.where(scores.contending)
        same, weight = share_same(layout.meanings, gold, pairs.a, pairs.b), np.ones(len(pairs.a))
        form = self._uses.form
        forms = Edges(form[layout.meanings.name[pairs.a]], form[layout.meanings.name[pairs.b]], same)
        for a, b, verdict in zip(*self.task.labelled, strict=True):
            decided = _positions(forms, form[a], form[b])
            same[decided], weight[decided] = verdict, _DECISION_WEIGHT
        known = ~np.isnan(same)
        if not known.any():
            raise InputError(
                "The labels cover no pair of phrases that could be merged, so there is nothing to learn. "
                "Label more phrases that resemble each other."
            )
        features = {name: values[known] for name, values in scores.features.items()}
        return fit_correction(features, scores.log_odds[known], same[known], weight[known])


def _positions(pairs: Edges, a: int, b: int) -> Ints:
    return np.flatnonzero(((pairs.a == a) & (pairs.b == b)) | ((pairs.a == b) & (pairs.b == a)))
