"""Pairs of meanings with everything that their features are computed from."""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Floats, Ints, distinct
from okbgraph.core.joins import find, join
from okbgraph.core.matrices import overlap
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Part
from okbgraph.nouns.canopies import LARGEST_SIZE
from okbgraph.nouns.entries import Entries
from okbgraph.nouns.name_pairs import NamePairs
from okbgraph.nouns.profiles import Profiles
from okbgraph.nouns.statements import How


def pair_codes(a: Ints, b: Ints) -> Ints:
    """One number for a pair, whichever way round it is given."""
    return np.minimum(a, b) << 32 | np.maximum(a, b)


class Pairs:
    def __init__(self, profiles: Profiles, a: Ints, b: Ints) -> None:
        self.profiles, self.task = profiles, profiles.uses.task
        self.a, self.b = a, b

    @staticmethod
    def shorter_first(profiles: Profiles, a: Ints, b: Ints) -> "Pairs":
        turned = (profiles.length[a] - profiles.length[b]) * 2 + np.sign(
            profiles.spelling[a] - profiles.spelling[b]
        ) > 0
        return Pairs(profiles, np.where(turned, b, a), np.where(turned, a, b))

    @cached_property
    def names(self) -> NamePairs:
        shorts, longs = (list(map(self.profiles.name, side.tolist())) for side in (self.a, self.b))
        # A closure over `self` would make a cycle, which holds a partition's arrays until the next full collection.
        profiles, b = self.profiles, self.b
        return NamePairs(shorts, longs, lambda at: profiles.language(int(b[at])))

    def __len__(self) -> int:
        return len(self.a)

    def shared(self, sets: csr_array) -> Floats:
        return overlap(sets, sets, self.a, self.b)

    @cached_property
    def entries(self) -> Entries:
        return Entries(self.names.names, self.task.lexicon)

    @cached_property
    def word_relations(self) -> Ints:
        """Of the closest differing words, where the shorter name has no other."""
        short = self.names.sides[0]
        are_all = short.number_of(short.extra(Part.CORE)) == 0
        return lexicon().word_relations(*self.names.closest) * are_all * self.task.lexicon

    @cached_property
    def shared_entry(self) -> tuple[Ints, Ints]:
        return self.entries.shared(self.names.short, self.names.long)

    @cached_property
    def context_likeness(self) -> Floats:
        return self.shared(self.profiles.context_words(distinct(np.append(self.a, self.b))))

    def smallest_canopy(self, sizes: Ints) -> Ints:
        """Of a column of the candidates: its least value over the spellings of the two forms."""
        form, candidates = self.profiles.uses.form, self.task.candidates
        codes = pair_codes(form[candidates.a], form[candidates.b])
        order = np.lexsort((sizes, codes))
        at = find(codes[order], self._form_codes)
        return np.append(sizes[order], LARGEST_SIZE)[at]

    def statement(self, how: How) -> Ints:
        """A triple in which the two are so stated to be one, or -1. It is in a document of both, if they have any."""
        uses, statements = self.profiles.uses, self.profiles.uses.statements
        chosen = np.flatnonzero(statements.how == how)
        codes = pair_codes(uses.form[statements.a[chosen]], uses.form[statements.b[chosen]])
        found = np.full(len(self), -1)
        for at, row in zip(*join(self._form_codes, codes), strict=True):
            if found[at] < 0 and self._is_about(at, statements.triple[chosen[row]], how):
                found[at] = statements.triple[chosen[row]]
        return found

    @cached_property
    def _form_codes(self) -> Ints:
        form, spelling = self.profiles.uses.form, self.profiles.spelling
        return pair_codes(form[spelling[self.a]], form[spelling[self.b]])

    def _is_about(self, at: int, triple: int, how: How) -> bool:
        """Whether the triple speaks of these meanings, and not of homonyms of theirs."""
        profiles, mentions = self.profiles, self.task.mentions
        pair = {self.a[at], self.b[at]}
        ends = {profiles.of_mention[mentions.of_subject[triple]], profiles.of_mention[mentions.of_object[triple]]}
        if how >= How.CALLED:
            return ends == pair
        source = self.task.corpus.source.codes[triple]
        others = [other for other in pair - ends if profiles.has_homonyms[other] and source >= 0]
        return bool(ends & pair) and (
            how is How.DESCRIBED or all(profiles.documents[other, source] for other in others)
        )
