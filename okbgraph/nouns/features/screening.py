"""What can be told of millions of candidates from their spellings and canopies alone."""

from functools import cached_property
from typing import Any

import numpy as np
from rapidfuzz.distance import Indel, LCSseq, Postfix, Prefix
from rapidfuzz.process import cpdist

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.matrices import ratio
from okbgraph.nouns.canopies import Candidates
from okbgraph.nouns.sketches import Sketches, shared_items


class Spellings:
    """Candidates among some sketched spellings. `short` and `long` index them."""

    def __init__(self, sketches: Sketches, candidates: Candidates) -> None:
        self.sketches, self.candidates = sketches, candidates
        self.length = np.fromiter(map(len, sketches.letters), dtype=np.int64)
        turned = self.length[candidates.a] > self.length[candidates.b]
        self.short = np.where(turned, candidates.b, candidates.a)
        self.long = np.where(turned, candidates.a, candidates.b)
        letters = np.array(sketches.letters, dtype=object)
        self.short_letters, self.long_letters = letters[self.short].tolist(), letters[self.long].tolist()

    def compared(self, scorer: Any) -> Any:
        return cpdist(self.short_letters, self.long_letters, scorer=scorer)

    @cached_property
    def shared_beginnings(self) -> Ints:
        return shared_items(self.sketches.beginnings, self.short, self.long)


def shared_keys(pairs: Spellings) -> Ints:
    """The name keys that they share."""
    return pairs.candidates.shared_keys


def key_size(pairs: Spellings) -> Ints:
    """How few names have the rarest of those."""
    return pairs.candidates.key_size


def shared_neighbours(pairs: Spellings) -> Ints:
    """The neighbours that they share, other than hubs."""
    return pairs.candidates.shared_neighbours


def neighbour_size(pairs: Spellings) -> Ints:
    """How few names have the rarest of those."""
    return pairs.candidates.neighbour_size


def document_size(pairs: Spellings) -> Ints:
    """The size of the smallest document that has both."""
    return pairs.candidates.document_size


def likeness(pairs: Spellings) -> Floats:
    """The share of their letters that they have in common, in order."""
    return pairs.compared(Indel.normalized_similarity)


def letters_of_shorter_in_longer(pairs: Spellings) -> Floats:
    """The share of the shorter one's letters that the longer has, in order."""
    return ratio(pairs.compared(LCSseq.similarity), pairs.length[pairs.short].astype(float))


def shorter_is_initials(pairs: Spellings) -> Floats:
    """How much the shorter one resembles the initials of the longer."""
    initials = np.array(pairs.sketches.initials, dtype=object)
    return cpdist(pairs.short_letters, initials[pairs.long].tolist(), scorer=Indel.normalized_similarity)


def common_beginning(pairs: Spellings) -> Ints:
    """The letters with which both begin."""
    return pairs.compared(Prefix.similarity)


def common_ending(pairs: Spellings) -> Ints:
    """The letters with which both end."""
    return pairs.compared(Postfix.similarity)


def length_of_shorter(pairs: Spellings) -> Ints:
    """Its letters."""
    return pairs.length[pairs.short]


def unshared_words_of_shorter(pairs: Spellings) -> Ints:
    """Its words that begin like none of the longer one's."""
    return np.diff(pairs.sketches.beginnings.indptr)[pairs.short] - pairs.shared_beginnings


def unshared_words_of_longer(pairs: Spellings) -> Ints:
    """Its words that begin like none of the shorter one's."""
    return np.diff(pairs.sketches.beginnings.indptr)[pairs.long] - pairs.shared_beginnings


def capitals_of_shorter(pairs: Spellings) -> Ints:
    """None (0), some (1) or all (2)."""
    return pairs.sketches.capitals[pairs.short].astype(np.int64)


def longer_ends_in_lower_case(pairs: Spellings) -> Bools:
    """As a common noun phrase does."""
    return pairs.sketches.ends_in_lower_case[pairs.long]


def numbers_of_their_own(pairs: Spellings) -> Ints:
    """How many of the two have a number that the other lacks."""
    numbers = pairs.sketches.numbers
    shared, held = shared_items(numbers, pairs.short, pairs.long), np.diff(numbers.indptr)
    return (held[pairs.short] > shared) * 1 + (held[pairs.long] > shared)


def shared_entries(pairs: Spellings) -> Ints:
    """The entries of the lexicon that both may mean."""
    return shared_items(pairs.sketches.entries, pairs.short, pairs.long)
