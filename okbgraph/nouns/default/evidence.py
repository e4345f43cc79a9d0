"""All the evidence on pairs of meanings: their names, their triples, and what rules them out."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.matrices import incidence, overlap
from okbgraph.nouns.default.background import Rates
from okbgraph.nouns.default.comparison import Comparison, Features, shorter_first
from okbgraph.nouns.default.conflicts import conflicts
from okbgraph.nouns.default.cues import ANY_KIND, KINDS, NOUN_KINDS, Link, kinds
from okbgraph.nouns.default.names import Class, Names, Trait, Vocabulary, name_table
from okbgraph.nouns.default.profiles import Profiles
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.default.vetoes import name_vetoes

JOINED = "the two ends of one triple"
CONFLICT = "different values of a functional relation"
MANY_TRIPLES = 20
"""Extractors err. Among this many triples, one that joins or contradicts is evidence and no longer a veto."""


class Meanings(NamedTuple):
    """Sets of mentions, each taken to mean one thing."""

    members: csr_array
    name: Ints
    """The spelling that stands for each."""

    def take(self, rows: Ints) -> "Meanings":
        return Meanings(self.members[rows], self.name[rows])


class PairEvidence:
    """`a` and `b` index the meanings that were given, with the shorter name in `a`."""

    def __init__(self, uses: Uses, meanings: Meanings, a: Ints, b: Ints) -> None:
        self.uses = uses
        used, index = np.unique(np.concatenate([a, b]), return_inverse=True)
        meanings = meanings.take(used)
        spellings, name_row = np.unique(meanings.name, return_inverse=True)
        self.spellings = [uses.task.corpus.spellings[spelling] for spelling in spellings.tolist()]
        names, self.vocabulary = name_table(self.spellings, uses.task.statistics)
        self.name_row = name_row
        self._names = names.take(name_row)
        self.short, self.long = shorter_first(self._names, index[: len(a)], index[len(a) :])
        """The pairs as rows of `profiles` and of `name_row`."""
        self.a, self.b = used[self.short], used[self.long]
        self.names = Comparison(self._names.take(self.short), self._names.take(self.long), self.vocabulary)
        self._members = meanings.members

    @cached_property
    def profiles(self) -> Profiles:
        return Profiles(self.uses, self._members)

    @cached_property
    def link(self) -> Ints:
        return self.profiles.links(self.short, self.long)

    @cached_property
    def _conflicts(self) -> tuple[Features, Bools]:
        return conflicts(self.profiles, self.short, self.long)

    @cached_property
    def types(self) -> Ints:
        return self.profiles.type_agreement(self.short, self.long)

    @cached_property
    def name_kinds(self) -> Ints:
        return _name_kinds(self._names, self.vocabulary)

    def features(self, rates: Rates) -> Features:
        doubts = self.profiles.kind_doubts()
        by_name = self.name_kinds[:, None] >> np.arange(len(KINDS)) & 1 == 0
        combined = np.maximum(doubts, 0.6 * by_name)
        short, long = self.short, self.long
        person = KINDS.index("P")
        return {
            **self.names.features(rates),
            **self.profiles.features(short, long),
            **self._conflicts[0],
            "joined by a triple": self.link,
            "kinds conflict": (combined[short] + combined[long]).min(axis=1),
            "kinds agree": np.minimum(combined[short], combined[long]).sum(axis=1),
            "short name is no person": doubts[short, person],
            "long name is no person": doubts[long, person],
            "a person": np.maximum(*(doubts[side, person + 1 :].min(axis=1) for side in (short, long))),
            "added word among neighbours": self._added_words_nearby(),
        }

    def _added_words_nearby(self) -> Floats:
        """How many of the long name's own words the short name's triples hold, as a town's hold its state."""
        bag = self.profiles.neighbour_words
        column = {word: at for at, word in enumerate(bag.words)}
        extra = np.array([column.get(word, -1) for word in self.vocabulary.text], dtype=np.int64)[self.names.long.extra]
        pairs = np.arange(len(extra))
        added = incidence(np.repeat(pairs, extra.shape[1]), extra.ravel(), (len(extra), len(bag.words)))
        return overlap(added, bag.matrix, pairs, self.short)

    def vetoes(self) -> dict[str, Bools]:
        """The pairs that are ruled out, by reason."""
        by_name = name_vetoes(self.names)
        renamed = self.link == Link.ALIAS
        many = self.profiles.triples[self.short] + self.profiles.triples[self.long] >= MANY_TRIPLES
        binding = ~(self.names.related & many & (self.profiles.share_in_common(self.short, self.long) < 0.5))
        values, firm = self._conflicts
        # Names that are only spelled alike need no firm function to tell them apart.
        unrelated = (self.names.shared_words == 0) & (self.names.acronym == 0) & ~self.names.same_stems
        conflict = firm | (unrelated & (values["differing values of a unique property"] > 0))
        return {
            **{reason: found & ~renamed for reason, found in by_name.items()},
            "conflicting types": self.types < 0,
            JOINED: (self.link == Link.DISTINCT) & binding,
            CONFLICT: conflict & ~renamed & binding,
        }

    def vetoed(self) -> Bools:
        return np.logical_or.reduce(list(self.vetoes().values()))


def _name_kinds(names: Names, vocabulary: Vocabulary) -> Ints:
    """The kinds of thing that each name allows by itself: `Elm County`, `Dr Oak`, `Birch Ltd`."""
    of_word = np.array([NOUN_KINDS.get(word, ANY_KIND) for word in vocabulary.text], dtype=np.int64)
    first, last = names.words[:, 0], names.words[np.arange(len(names.size)), names.size - 1]
    head = of_word[np.where(names.traits & int(Trait.PREPOSITION), first, last)]
    given = (vocabulary.classes[first] & int(Class.GIVEN) > 0) & (names.size > 1) & (names.size < 4)
    titled = names.traits & int(Trait.TITLE) > 0
    conditions = [names.legal_form >= 0, (head != ANY_KIND) & (names.size > 1), given | titled]
    return np.select(conditions, [kinds("O"), head, kinds("P")], ANY_KIND)
