"""What can be told of millions of candidates from their spellings and canopies alone."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from anyascii import anyascii
from rapidfuzz.distance import Indel, LCSseq, Postfix, Prefix
from rapidfuzz.process import cpdist

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.matrices import bag_of, overlap, ratio, set_matrix
from okbgraph.language.lexicon import lexicon
from okbgraph.nouns.canopies import Candidates

_WORD = re.compile(r"[^\W_]+")
_DIGITS = re.compile(r"0*(\d+)")
_WORD_BEGINNING = 5
_LONGEST_NAME = 80


class Spellings:
    """Candidates among some texts. `short` and `long` index them."""

    def __init__(self, texts: Sequence[str], candidates: Candidates) -> None:
        self.texts, self.candidates = texts, candidates
        latin = [(text if text.isascii() else anyascii(text)).lower().removeprefix("the ") for text in texts]
        self.words = [_WORD.findall(text) for text in latin]
        self.letters = np.array(["".join(words)[:_LONGEST_NAME] for words in self.words], dtype=object)
        self.length = np.fromiter(map(len, self.letters), dtype=np.int64)
        turned = self.length[candidates.a] > self.length[candidates.b]
        self.short = np.where(turned, candidates.b, candidates.a)
        self.long = np.where(turned, candidates.a, candidates.b)

    def compared(self, scorer: Any) -> Any:
        return cpdist(self.letters[self.short], self.letters[self.long], scorer=scorer)

    @cached_property
    def beginnings(self) -> Any:
        return bag_of(self.words, lambda words: {word[:_WORD_BEGINNING] for word in words}).matrix  # type: ignore[arg-type]

    @cached_property
    def shared_beginnings(self) -> Floats:
        return overlap(self.beginnings, self.beginnings, self.short, self.long)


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
    initials = np.array(["".join([word[0] for word in words]) for words in pairs.words], dtype=object)
    return cpdist(pairs.letters[pairs.short], initials[pairs.long], scorer=Indel.normalized_similarity)


def common_beginning(pairs: Spellings) -> Ints:
    """The letters with which both begin."""
    return pairs.compared(Prefix.similarity)


def common_ending(pairs: Spellings) -> Ints:
    """The letters with which both end."""
    return pairs.compared(Postfix.similarity)


def length_of_shorter(pairs: Spellings) -> Ints:
    """Its letters."""
    return pairs.length[pairs.short]


def unshared_words_of_shorter(pairs: Spellings) -> Floats:
    """Its words that begin like none of the longer one's."""
    return np.diff(pairs.beginnings.indptr)[pairs.short] - pairs.shared_beginnings


def unshared_words_of_longer(pairs: Spellings) -> Floats:
    """Its words that begin like none of the shorter one's."""
    return np.diff(pairs.beginnings.indptr)[pairs.long] - pairs.shared_beginnings


def capitals_of_shorter(pairs: Spellings) -> Ints:
    """None (0), some (1) or all (2)."""
    return np.array([2 if text.isupper() else not text.islower() for text in pairs.texts], dtype=int)[pairs.short]


def longer_ends_in_lower_case(pairs: Spellings) -> Bools:
    """As a common noun phrase does."""
    return np.array([text.rpartition(" ")[2].islower() for text in pairs.texts], dtype=bool)[pairs.long]


def numbers_of_their_own(pairs: Spellings) -> Ints:
    """How many of the two have a number that the other lacks."""
    numbers = bag_of(pairs.texts, lambda text: set(_DIGITS.findall(text))).matrix
    shared, held = overlap(numbers, numbers, pairs.short, pairs.long), np.diff(numbers.indptr)
    return (held[pairs.short] > shared) * 1 + (held[pairs.long] > shared)


def shared_entries(pairs: Spellings) -> Floats:
    """The entries of the lexicon that both may mean."""
    names = np.flatnonzero([len(words) <= 8 for words in pairs.words])
    senses = lexicon().senses([pairs.texts[at] for at in names.tolist()])
    entries = set_matrix(names[senses.row], senses.entry, len(pairs.texts))
    return overlap(entries, entries, pairs.short, pairs.long)
