"""Scores pairs of meanings: a first pass over their own evidence, then the model that also sees their rivals."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, distinct, slices
from okbgraph.core.joins import join
from okbgraph.core.logistic import probability
from okbgraph.core.trees import BoostedTrees, Table, feature_table
from okbgraph.nouns.contest import NOT_EMBEDDED, NOT_IN_DOUBT, Contest, bridged_pairs
from okbgraph.nouns.features import lexicon, meaning, shapes, words
from okbgraph.nouns.features.documents import stated_as_alias
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.method import Edges
from okbgraph.nouns.model import CONTEST_FEATURES, PAIR_FEATURES
from okbgraph.nouns.pairs import Pairs
from okbgraph.nouns.profiles import Profiles
from okbgraph.nouns.rules import FUNCTION, rule_between

_LEAST_CONTENDER = 0.02
_DOUBTFUL = (0.18, 0.93)
"""Embedding a name costs ten times all its features, so only pairs with such a first score are embedded."""
_COSINE = len(PAIR_FEATURES) + CONTEST_FEATURES.index(meaning.embedding_cosine)
_PAIRS_AT_ONCE = 50_000


class Compared(NamedTuple):
    """Pairs with the shorter name first, and their own evidence."""

    a: Ints
    b: Ints
    table: Table
    ruled_out: Bools
    compatible: Bools
    """Nothing in the two names sets them against each other, whatever their score."""

    def where(self, keep: Bools | Ints) -> "Compared":
        return Compared._make(column[keep] for column in self)

    @staticmethod
    def of(*parts: "Compared") -> "Compared":
        nothing = np.empty(0, dtype=np.int64)
        empty = Compared(
            nothing, nothing, np.empty((0, len(PAIR_FEATURES)), dtype=np.float32), nothing > 0, nothing > 0
        )
        return Compared(*map(np.concatenate, zip(empty, *parts, strict=True)))


class Contested(NamedTuple):
    first_pass: Edges
    compatible: Bools
    rows: Ints
    """The pairs that have a chance."""
    table: Table
    """Of those rows."""

    def with_rivals(self, meanings: Profiles) -> "Contested":
        """The table gains the features that the first pass lacks. The names are not embedded yet."""
        score = self.first_pass.score[self.rows]
        cosine = np.where((score >= _DOUBTFUL[0]) & (score <= _DOUBTFUL[1]), NOT_EMBEDDED, NOT_IN_DOUBT)
        others = Contest(self.first_pass, self.compatible, self.rows, meanings.length, cosine)
        return self._replace(table=np.hstack([self.table, feature_table(CONTEST_FEATURES, others)]))

    def with_cosines(self, meanings: Profiles, passes: Callable[[Table], Bools] | None = None) -> "Contested":
        """Embeds the doubtful pairs: all of them, or those where the cosine can change whether a pair `passes`."""
        embedder, wanted = meanings.uses.task.embedder, np.flatnonzero(self.table[:, _COSINE] == NOT_EMBEDDED)
        if embedder and passes:
            verdicts = [passes(_with_cosine(self.table[wanted], slice(None), c)) for c in (NOT_EMBEDDED, 0.0, 1.0)]
            wanted = wanted[np.any(verdicts, axis=0) & ~np.all(verdicts, axis=0)]
        if not embedder or not len(wanted):
            return self
        a, b, _ = self.first_pass.where(self.rows[wanted])
        used = distinct(np.append(a, b))
        vectors = embedder.embed(list(map(meanings.name, used.tolist())))
        a, b = np.searchsorted(used, a), np.searchsorted(used, b)
        cosine = np.concatenate([(vectors[a[run]] * vectors[b[run]]).sum(axis=1) for run in slices(len(a), 10_000)])
        return self._replace(table=_with_cosine(self.table, wanted, cosine.round(4)))


Compare = Callable[[Ints, Ints], Compared]


def meaning_pairs(form_of_meaning: Ints, form_pairs: tuple[Ints, Ints]) -> tuple[Ints, Ints]:
    """Every meaning of one form with every meaning of the other."""
    at, a = join(form_pairs[0], form_of_meaning)
    again, b = join(form_pairs[1][at], form_of_meaning)
    return a[again], b


def compare(meanings: Profiles, a: Ints, b: Ints) -> Compared:
    def some(run: slice) -> Compared:
        pairs = Pairs.shorter_first(meanings, a[run], b[run])
        ruled_out = np.array([rule is not None for rule in rules_of(pairs)], dtype=bool)
        return Compared(
            pairs.a, pairs.b, feature_table(PAIR_FEATURES, pairs), ruled_out, _compatible(pairs) & ~ruled_out
        )

    return Compared.of(*map(some, slices(len(a), _PAIRS_AT_ONCE)))


def rules_of(pairs: Pairs) -> list[str | None]:
    """Per pair: the rule that keeps it apart. None does where a triple or a sentence gives one as the other's alias."""
    has_function = pairs.profiles.function_values.conflicts(pairs.a, pairs.b) > 0
    evidence = zip(pairs.names.both, has_function.tolist(), (stated_as_alias(pairs) == 2).tolist(), strict=True)
    return [
        None if is_alias else FUNCTION if function else rule_between(*names) for names, function, is_alias in evidence
    ]


def contest(first_pass: BoostedTrees, meanings: Profiles, compared: Compared, more: Compare) -> Contested:
    """Adds the pairs that a third meaning bridges, so that linkage has a score for them."""

    def scored(pairs: Compared) -> Edges:
        return Edges(pairs.a, pairs.b, np.where(pairs.ruled_out, 0, probability(first_pass.log_odds(pairs.table))))

    own = scored(compared)
    a, b = bridged_pairs(own)
    form = meanings.uses.form[meanings.spelling]
    bridged = more(a[form[a] != form[b]], b[form[a] != form[b]])
    compared, edges = Compared.of(compared, bridged), Edges.of(own, scored(bridged))
    is_bridged = np.arange(len(edges.a)) >= len(own.a)
    rows = np.flatnonzero((edges.score >= _LEAST_CONTENDER) | (is_bridged & ~compared.ruled_out))
    return Contested(edges, compared.compatible, rows, compared.table[rows]).with_rivals(meanings)


def _with_cosine(table: Table, rows: Ints | slice, cosine: Floats | float) -> Table:
    changed = table.copy()
    changed[rows, _COSINE] = cosine
    return changed


def _compatible(pairs: Pairs) -> Bools:
    """They share an entry of the lexicon, or one is a part of the other, which names a person or a firm."""
    is_part = np.minimum(words.unmatched_words_of_shorter(pairs), words.unmatched_words_of_longer(pairs)) == 0
    is_person = (shapes.kind_of_shorter(pairs) == Kind.PERSON) | (shapes.kind_of_longer(pairs) == Kind.PERSON)
    is_named = (is_person & ~words.titles_of_two_sexes(pairs)) | (words.extra_legal_forms(pairs) == 1)
    return (is_part & is_named) | (lexicon.shared_entry(pairs) == 1)
