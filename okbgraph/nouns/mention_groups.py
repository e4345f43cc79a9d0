"""Groups the mentions of each form by whatever might tell homonyms apart. A model then joins the groups again."""

from functools import cached_property

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, distinct, number_rows
from okbgraph.core.joins import highest, join, rank_in_group
from okbgraph.core.matrices import overlap
from okbgraph.language.abbreviations import Fit
from okbgraph.language.names import Case, parse
from okbgraph.nouns.features import documents, words
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.pairs import Pairs, pair_codes
from okbgraph.nouns.profiles import Profiles
from okbgraph.nouns.uses import Uses

NO_LONG_FORM = -1
_SURE_KIND = 0.6
_GROUPS_COMPARED_WITH = 12


class MentionGroups:
    def __init__(self, uses: Uses) -> None:
        self.uses, mentions = uses, uses.task.mentions
        self._resolved = np.flatnonzero(uses.resolved[mentions.spelling])
        self.forms = self._profiles(uses.form[mentions.spelling[self._resolved]])
        self._mentions = self._profiles(self._resolved)
        self._form = self.forms.of_mention[self._resolved]
        long_form, shortening, by_fact = self._long_forms()
        key = mentions.key[self._resolved]
        traits = (np.where(key < 0, trait, 0) for trait in (long_form, *self._traits()))
        self.profiles = self._profiles(self._form, key, *traits)
        group = self.profiles.of_mention[self._resolved]
        best = best_of_group(group, by_fact, shortening)
        self.form, self.key = self._form[best], key[best]
        self.long_form: Ints = long_form[best]
        """Per group: a longer form that it may stand for, and that shares a source or a neighbour with it."""
        self.shortening: Ints = shortening[best]
        """How it shortens that form: 1 by leaving out words, 2 as part of a person's name, 3 as an abbreviation."""
        self.by_fact: Ints = by_fact[best]
        """Whether it shares a neighbour (1) or a fact (2) with that form."""

    def pairs(self) -> "GroupPairs":
        """Each group with the largest other groups of its form, the smaller one first."""
        rank = rank_in_group(self.form, self.profiles.mentions.astype(float))
        large = np.flatnonzero(rank < _GROUPS_COMPARED_WITH)
        a, at = join(self.form, self.form[large])
        is_smaller = rank[a] > rank[large[at]]
        return GroupPairs(self, a[is_smaller], large[at[is_smaller]])

    def form_pairs(self) -> tuple[Ints, Ints]:
        """The candidates, as distinct pairs of different forms."""
        task = self.uses.task
        a, b = (self.forms.of_mention[np.searchsorted(task.mentions.spelling, end)] for end in task.candidates[:2])
        return np.divmod(distinct(pair_codes(a, b)[(a != b) & (a >= 0) & (b >= 0)]), 2**32)

    def _profiles(self, *columns: Ints) -> Profiles:
        group = np.full(len(self.uses.task.mentions), -1, dtype=np.int64)
        group[self._resolved] = number_rows(*columns)[0]
        return Profiles(self.uses, group)

    def _traits(self) -> list[Ints]:
        """Per mention: its type, the kind that its relations ask for, its year and its capitals."""
        uses, mentions = self.uses, self._mentions
        kind = mentions.related_kinds
        type_ = np.where(uses.has_narrow_type, len(Kind) + 1 + uses.type, uses.typed_kind + 1)
        has_twin = np.bincount(uses.form, uses.resolved)[uses.form[mentions.spelling]] > 1
        capitals = np.zeros(mentions.size, dtype=np.int64)
        capitals[has_twin] = [_capitals(mentions.name(at)) for at in np.flatnonzero(has_twin).tolist()]
        per_mention = (
            highest(mentions.of_use, trait.astype(float), mentions.size).astype(np.int64)
            for trait in (type_, uses.year)
        )
        return [np.where(kind.max(axis=1) > _SURE_KIND, kind.argmax(axis=1), -1), capitals, *per_mention]

    def _long_forms(self) -> tuple[Ints, Ints, Ints]:
        """Per mention: `long_form`, `shortening` and `by_fact`."""
        forms, mentions = self.forms, self._mentions
        pairs = Pairs.shorter_first(forms, *self.form_pairs())
        near = (forms.mentions[pairs.a] > 1) & (pairs.shared(forms.documents) + pairs.shared(forms.neighbours) > 0)
        pairs = Pairs(forms, pairs.a[near], pairs.b[near])
        found = np.zeros((3, mentions.size), dtype=np.int64)
        found[0] = NO_LONG_FORM
        if len(pairs):
            shortening = _shortening(pairs)
            at, mention = join(np.where(shortening > 0, pairs.a, -1), self._form)
            in_document, neighbours, facts = (
                overlap(getattr(mentions, sets), getattr(forms, sets), mention, pairs.b[at])
                for sets in ("documents", "neighbours", "facts")
            )
            merit = in_document + neighbours + facts
            best = best_of_group(mention, np.sign(merit), shortening[at], merit, forms.length[pairs.b[at]])
            best = best[merit[best] > 0]
            by_fact = np.sign(neighbours[best]) + np.sign(facts[best])
            found[:, mention[best]] = pairs.b[at[best]], shortening[at[best]], by_fact
        return found[0], found[1], found[2]


class GroupPairs(Pairs):
    """Pairs of groups of one form."""

    def __init__(self, groups: MentionGroups, a: Ints, b: Ints) -> None:
        super().__init__(groups.profiles, a, b)
        self.groups = groups

    @cached_property
    def long_forms(self) -> tuple[Ints, Pairs]:
        """The pairs whose two groups have different long forms, and those forms."""
        first, second = self.groups.long_form[self.a], self.groups.long_form[self.b]
        at = np.flatnonzero((first != second) & (np.minimum(first, second) != NO_LONG_FORM))
        return at, Pairs.shorter_first(self.groups.forms, first[at], second[at])


def _shortening(pairs: Pairs) -> Ints:
    names = pairs.names
    extra = words.unmatched_words_of_longer(pairs)
    is_part = (words.unmatched_words_of_shorter(pairs) == 0) & (words.shared_words(pairs) > 0)
    is_part &= (extra > 0) | (words.extra_brackets(pairs) + words.extra_legal_forms(pairs) > 0)
    is_plain = (extra <= 2) & (words.least_omissible_word(pairs) > -0.5) & (words.extra_connectives(pairs) == 0)
    least_fit = np.where(documents.defined_in_brackets(pairs), Fit.SCATTERED, Fit.SYLLABLES)
    is_abbreviation = (names.abbreviation >= least_fit) & (
        names.of_names(lambda name: name.case)[0] != Case.CAPITALIZED
    )
    return np.select(
        [is_abbreviation, is_part & (names.kinds[names.long] == Kind.PERSON), is_part & is_plain], [3, 2, 1]
    )


def _capitals(spelling: str) -> int:
    """In a longer name, capitals tell nothing."""
    name = parse(spelling)
    return name.case if len(name.words) == 1 else 0
