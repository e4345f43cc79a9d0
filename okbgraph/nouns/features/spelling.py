"""How alike two names are letter by letter, and above all the two closest words in which they differ."""

from collections.abc import Callable
from typing import Any

import numpy as np
from rapidfuzz.distance import OSA, Indel, JaroWinkler, Postfix, Prefix
from rapidfuzz.process import cpdist

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.language.lexicon import Sex, lexicon
from okbgraph.nouns.keys import skeleton
from okbgraph.nouns.pairs import Pairs

_NO_SUCH_WORDS = -1


def name_likeness(pairs: Pairs) -> Floats:
    """The share of their letters that the names have in common, in order, after transliteration."""
    return cpdist(*pairs.names.letters, scorer=Indel.normalized_similarity)


def name_edits(pairs: Pairs) -> Ints:
    """The edits from one name to the other."""
    return cpdist(*pairs.names.letters, scorer=OSA.distance, score_cutoff=6)


def word_edits(pairs: Pairs) -> Floats:
    """The edits from one of the closest words to the other."""
    return _of_closest(pairs, cpdist(*pairs.names.closest, scorer=OSA.distance, score_cutoff=6))


def word_likeness(pairs: Pairs) -> Floats:
    """The Jaro-Winkler similarity of the closest words."""
    return _of_closest(pairs, cpdist(*pairs.names.closest, scorer=JaroWinkler.similarity))


def word_length(pairs: Pairs) -> Floats:
    """The length of the shorter of the closest words."""
    return _of_closest(pairs, np.minimum(*_lengths(pairs)))


def word_length_difference(pairs: Pairs) -> Floats:
    """How much longer the other one is."""
    return _of_closest(pairs, abs(np.subtract(*_lengths(pairs))))


def common_beginning(pairs: Pairs) -> Floats:
    """The letters with which both of the closest words begin."""
    return _of_closest(pairs, cpdist(*pairs.names.closest, scorer=Prefix.similarity))


def letters_after_common_beginning(pairs: Pairs) -> Floats:
    """What the shorter of them has beyond that: 0 if the other only goes on."""
    return _of_closest(pairs, word_length(pairs) - common_beginning(pairs))


def letters_before_common_ending(pairs: Pairs) -> Floats:
    """What the shorter of them has before their common ending: 0 if the other only adds a prefix."""
    return _of_closest(pairs, word_length(pairs) - cpdist(*pairs.names.closest, scorer=Postfix.similarity))


def sound_alike(pairs: Pairs) -> Floats:
    """The closest words have the same consonants, up to those that transliterations swap."""
    return _equal_as(pairs, skeleton)


def same_letters(pairs: Pairs) -> Floats:
    """The closest words differ only in the order or the doubling of letters."""
    return _equal_as(pairs, frozenset)


def rarer_word(pairs: Pairs) -> Floats:
    """The frequency of the rarer of the closest words. A typing error has none."""
    return _of_closest(pairs, np.minimum(*map(lexicon().word_frequency, pairs.names.closest)))


def frequency_gap(pairs: Pairs) -> Floats:
    """How much commoner one of the closest words is. A usual misspelling is far rarer than its word."""
    return _of_closest(pairs, commoner_word(pairs) - rarer_word(pairs))


def commoner_word(pairs: Pairs) -> Floats:
    """The frequency of the commoner of the closest words."""
    return _of_closest(pairs, np.maximum(*map(lexicon().word_frequency, pairs.names.closest)))


def differing_given_names(pairs: Pairs) -> Floats:
    """How many of the closest words are given names."""
    return _of_closest(pairs, sum(np.sign(lexicon().given_name(words)) for words in pairs.names.closest))


def differing_family_names(pairs: Pairs) -> Floats:
    """How many of the closest words are family names."""
    return _of_closest(pairs, sum(lexicon().family_name(words) * 1 for words in pairs.names.closest))


def names_of_two_sexes(pairs: Pairs) -> Bools:
    """One of the closest words is only a man's name, and the other only a woman's."""
    return np.multiply(*map(lexicon().given_name, pairs.names.closest)) == Sex.MALE * Sex.FEMALE


def _lengths(pairs: Pairs) -> list[Ints]:
    return [np.fromiter(map(len, words), dtype=np.int64) for words in pairs.names.closest]


def _equal_as(pairs: Pairs, reduced: Callable[[str], object]) -> Floats:
    return _of_closest(pairs, np.array([reduced(x) == reduced(y) for x, y in zip(*pairs.names.closest, strict=True)]))


def _of_closest(pairs: Pairs, values: Any) -> Floats:
    return np.where(pairs.names.has_closest, np.asarray(values, dtype=np.float64), _NO_SUCH_WORDS)
