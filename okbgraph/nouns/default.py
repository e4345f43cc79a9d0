"""The default method for noun phrases."""

from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, number_rows
from okbgraph.core.canopies import Canopy
from okbgraph.core.corpus import Corpus
from okbgraph.core.errors import InputError
from okbgraph.core.logistic import probability
from okbgraph.core.trees import Table
from okbgraph.core.workers import Workers
from okbgraph.language.names import parse
from okbgraph.nouns import explanation, scoring
from okbgraph.nouns.canopies import Candidates, Canopies, Screened
from okbgraph.nouns.correction import correction, fit_correction
from okbgraph.nouns.gold import share_same
from okbgraph.nouns.homonyms import Meanings, find_meanings
from okbgraph.nouns.linkage import average_linkage
from okbgraph.nouns.mention_groups import GroupPairs, MentionGroups
from okbgraph.nouns.method import Edges, Evidence, Model, NounMethod
from okbgraph.nouns.model import Models, shipped_models
from okbgraph.nouns.pairs import Pairs, pair_codes
from okbgraph.nouns.rules import rule_between
from okbgraph.nouns.screen import screen
from okbgraph.nouns.statements import find_statements
from okbgraph.nouns.uses import Uses

SAME_FORM = 0.999
"""The score of spellings that differ only in case, accents, spacing, punctuation or article."""
_SLACK = 0.3
"""Two names of one thing may have little in common but a third, so a mean may fall this far below the threshold."""
_DECISION_WEIGHT = 3.0


class _Senses(NamedTuple):
    """A sense is a group of mentions in one of its spellings."""

    of_mention: Ints
    group: Ints
    """Per sense, or -1 where the spelling is not being resolved."""
    of_group: Ints
    """The sense that carries each group's edges."""
    of_meaning: Ints


class DefaultNouns(NounMethod):
    """Homonyms first, then boosted trees over each pair's evidence, then average linkage."""

    threshold = 0.6
    """Above one half, because a wrong merge costs more than a missed one."""
    canopies = (Canopy.NAME, Canopy.NEIGHBOUR, Canopy.DOCUMENT)
    partitioned = True
    uses_embeddings = True
    judges_keys = True

    @classmethod
    def models(cls) -> Models:
        return shipped_models()

    @classmethod
    def stated_pairs(cls, corpus: Corpus) -> Canopies:
        return np.column_stack(find_statements(corpus)[:2]).tolist()

    @classmethod
    def screen(cls, spellings: Sequence[str], runs: Iterable[Candidates], workers: Workers) -> Screened:
        return screen(cls.models().screen, spellings, runs, workers)

    @cached_property
    def groups(self) -> MentionGroups:
        return MentionGroups(Uses(self.task))

    @cached_property
    def meanings(self) -> Meanings:
        return find_meanings(self.groups, self.models().homonyms)

    @cached_property
    def contested(self) -> scoring.Contested:
        profiles = self.meanings.profiles
        form = self.groups.form[best_of_group(self.meanings.of_group)]
        compare = partial(scoring.compare, profiles)
        compared = compare(*scoring.meaning_pairs(form, self.groups.form_pairs()))
        contested = scoring.contest(self.models().first_pass, profiles, compared, compare)
        return contested.with_cosines(profiles, self._passes)

    @cached_property
    def scored(self) -> Edges:
        """Pairs of meanings."""
        edges, _, rows, table = self.contested
        score = edges.score.copy()
        score[rows] = probability(self._log_odds(table))
        return Edges.of(edges._replace(score=score), self.meanings.homonyms)

    def split(self) -> Ints:
        return self._senses.of_mention

    def score(self, sense: Ints) -> Edges:
        return Edges.of(self._within_meanings(), self.scored.renumbered(self._senses.of_meaning))

    def link(self, sense: Ints, scored: Edges) -> Edges:
        profiles, edges = self.meanings.profiles, self.scored
        judged = dict(zip(pair_codes(edges.a, edges.b).tolist(), edges.score.tolist(), strict=True))

        def forbidden(a: int, b: int) -> bool:
            if (score := judged.get(min(a, b) << 32 | max(a, b))) is not None:
                return score == 0
            return rule_between(parse(profiles.name(a)), parse(profiles.name(b))) is not None

        # Two compatible names of one thing may have little to show for it, which is no evidence against their cluster.
        is_compatible = np.append(self.contested.compatible, np.zeros(len(self.meanings.homonyms.a), dtype=bool))
        edges = edges.where(~is_compatible | (edges.score >= self.task.threshold))
        joined = edges.where(average_linkage(edges, np.ones(profiles.size), self.task.threshold, _SLACK, forbidden))
        return Edges.of(self._within_meanings(), joined.renumbered(self._senses.of_meaning))

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        groups = self._senses.group[[a, b]]
        if groups.min() < 0:
            return Evidence(0.0, {}, "a pronoun or other phrase that names nothing")
        meanings = self.meanings.of_group[groups]
        spellings = self.groups.profiles.spelling[groups]
        if groups[0] == groups[1] or (meanings[0] == meanings[1] and spellings[0] != spellings[1]):
            return Evidence(SAME_FORM, {"the same but for case, accents, spacing or article": 1.0})
        if self.groups.form[groups[0]] == self.groups.form[groups[1]]:
            groups = groups[np.argsort(self.groups.profiles.mentions[groups])]
            return explanation.of_homonyms(self.models().homonyms, GroupPairs(self.groups, groups[:1], groups[1:]))
        pair = Pairs.shorter_first(self.meanings.profiles, meanings[:1], meanings[1:])
        if rule := scoring.rules_of(pair)[0]:
            return Evidence(0.0, {}, rule)
        row = self._row_of(pair)
        return explanation.of_pair(self.models().pairs, pair, row, float(self._log_odds(row)[0]), self._rival_of(pair))

    def fit(self, gold: Ints) -> Model:
        edges, _, rows, table = self.contested
        profiles, form = self.meanings.profiles, self.groups.uses.form
        a, b = edges.a[rows], edges.b[rows]
        same, weight = share_same(profiles, gold, a, b), np.ones(len(rows))
        codes = pair_codes(form[profiles.spelling[a]], form[profiles.spelling[b]])
        labelled = self.task.labelled
        for code, verdict in zip(pair_codes(form[labelled.a], form[labelled.b]), labelled.same, strict=True):
            same[codes == code], weight[codes == code] = verdict, _DECISION_WEIGHT
        known = ~np.isnan(same)
        if not known.any():
            raise InputError(
                "The labels cover no pair of phrases that could be merged, so there is nothing to learn. "
                "Label more phrases that resemble each other."
            )
        trees = self.models().pairs
        return fit_correction(trees.features, table[known], trees.log_odds(table[known]), same[known], weight[known])

    def _log_odds(self, table: Table) -> Floats:
        trees = self.models().pairs
        shipped = trees.log_odds(table)
        return shipped + correction(self.task.model, trees.features, table, shipped)

    def _passes(self, table: Table) -> Bools:
        return probability(self._log_odds(table)) >= self.task.threshold

    @cached_property
    def _senses(self) -> _Senses:
        groups, spelling = self.groups.profiles, self.task.mentions.spelling
        alone = np.where(self.task.mentions.nameless[spelling], np.arange(len(spelling)), -1)
        sense, first = number_rows(spelling, groups.of_mention, alone)
        group = groups.of_mention[first]
        known = np.flatnonzero(group >= 0)
        of_group = known[best_of_group(group[known], (spelling[first[known]] == groups.spelling[group[known]]) * 1)]
        meaning = self.meanings.of_group
        is_named = (groups.spelling == self.meanings.profiles.spelling[meaning]) * 1
        return _Senses(sense, group, of_group, of_group[best_of_group(meaning, is_named, groups.mentions)])

    def _within_meanings(self) -> Edges:
        """The edges that hold the spellings of each group together, and the groups of each meaning."""
        _, group, of_group, _ = self._senses
        known = np.flatnonzero(group >= 0)
        variant = known[of_group[group[known]] != known]
        joined, spelling = self.meanings.joined, self.groups.profiles.spelling
        joined = joined._replace(score=np.where(spelling[joined.a] == spelling[joined.b], joined.score, SAME_FORM))
        variants = Edges(of_group[group[variant]], variant, np.full(len(variant), SAME_FORM))
        return Edges.of(variants, joined.renumbered(of_group))

    def _row_of(self, pair: Pairs) -> Table:
        """The pair's features as they were scored, or as they would have been."""
        edges, compatible, rows, table = self.contested
        if len(found := np.flatnonzero((edges.a[rows] == pair.a) & (edges.b[rows] == pair.b))):
            return table[found]
        own = scoring.compare(pair.profiles, pair.a, pair.b).table
        edges = Edges.of(Edges(pair.a, pair.b, probability(self.models().first_pass.log_odds(own))), edges)
        alone = scoring.Contested(edges, np.append(False, compatible), np.zeros(1, dtype=np.int64), own)
        return alone.with_rivals(pair.profiles).with_cosines(pair.profiles, self._passes).table

    def _rival_of(self, pair: Pairs) -> str | None:
        """The name that the shorter one scores best with, other than the longer."""
        edges = self.contested.first_pass
        others = edges.where(((edges.a == pair.a) & (edges.b != pair.b)) | ((edges.b == pair.a) & (edges.a != pair.b)))
        if not len(others.a) or others.score.max() < 0.1:
            return None
        best = others.score.argmax()
        return pair.profiles.name(others.a[best] + others.b[best] - pair.a[0])
