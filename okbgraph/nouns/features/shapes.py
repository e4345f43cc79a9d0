"""What each of the two names looks like by itself."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.language.codes import looks_like_symbol
from okbgraph.language.stems import script_of
from okbgraph.nouns.pairs import Pairs


def words_of_shorter(pairs: Pairs) -> Ints:
    """The number of naming words in the shorter name."""
    return pairs.names.of_names(lambda name: len(name.core))[0]


def words_of_longer(pairs: Pairs) -> Ints:
    """The number of naming words in the longer name."""
    return pairs.names.of_names(lambda name: len(name.core))[1]


def letters_of_shorter(pairs: Pairs) -> Ints:
    """The length of the shorter name."""
    return np.fromiter(map(len, pairs.names.letters[0]), dtype=np.int64)


def case_of_shorter(pairs: Pairs) -> Ints:
    """From lower case to all capitals."""
    return pairs.names.of_names(lambda name: name.case)[0]


def case_of_longer(pairs: Pairs) -> Ints:
    """From lower case to all capitals."""
    return pairs.names.of_names(lambda name: name.case)[1]


def frequency_of_shorter(pairs: Pairs) -> Floats:
    """The frequency of its rarest naming word."""
    short = pairs.names.sides[0]
    return short.lowest(pairs.names.vocabulary.frequency[short.word], short.naming, -1)


def kind_of_shorter(pairs: Pairs) -> Ints:
    """Whether its words make it a person's name or an organization's."""
    return pairs.names.kinds[pairs.names.short]


def kind_of_longer(pairs: Pairs) -> Ints:
    """Whether its words make it a person's name or an organization's."""
    return pairs.names.kinds[pairs.names.long]


def exact_strings(pairs: Pairs) -> Ints:
    """How many of the two are paths, addresses, calls or ids."""
    return np.add(*pairs.names.of_names(lambda name: int(name.exact)))


def code_symbols(pairs: Pairs) -> Ints:
    """How many of the two join their words as programmers do."""
    return np.add(*pairs.names.of_names(lambda name: int(looks_like_symbol(name.text))))


def han_names(pairs: Pairs) -> Ints:
    """How many of the two are in Chinese characters, each of which counts as a word."""
    return np.add(*pairs.names.of_names(lambda name: int(name.is_han)))


def scripts_differ(pairs: Pairs) -> Bools:
    """They are written in different scripts."""
    return np.not_equal(*pairs.names.of_names(lambda name: script_of(next(filter(str.isalpha, name.text), "a"))))
