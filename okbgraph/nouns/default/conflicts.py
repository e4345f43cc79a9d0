"""Relations for which two subjects have different values."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.matrices import entries, incidence
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.profiles import Profiles
from okbgraph.nouns.statistics import relation_key

_WORD, _NUMBER, _YEAR, _MEASURE = range(4)


class _Values(NamedTuple):
    matrix: csr_array
    """Which pairs of a role and a word each profile has."""
    role: Ints
    """Of each column."""
    sort: Ints
    """Of each end's value, from `_WORD` to `_MEASURE`."""


def conflicts(profiles: Profiles, a: Ints, b: Ints) -> tuple[Features, Bools]:
    """How many relations of each pair have no value in common, and whether one of them is firmly a function."""
    uses, (holders, repeaters) = profiles.uses, profiles.holders
    stated = (profiles.end % 2 == 0) & (profiles.neighbour >= 0)
    role, first = number_rows(profiles.role)
    values = _values(profiles, role, stated)
    role_of_value = incidence(np.arange(len(values.role)), values.role, (len(values.role), len(first)))
    matched = (values.matrix[a].multiply(values.matrix[b]) @ role_of_value).sign()

    def unmatched(ends: Bools) -> Floats:
        held = incidence(profiles.row, np.where(ends & stated, role, -1), (len(profiles.triples), len(first)))
        both = held[a].multiply(held[b])
        return both.sum(axis=1) - both.multiply(matched).sum(axis=1)

    relation = profiles.relations[profiles.relation_index]
    # Sources seldom agree on a measurement, such as a coordinate.
    exact, is_number = values.sort != _MEASURE, values.sort != _WORD
    worded = uses.one_value[relation] & exact
    counted = (holders >= 5) & (repeaters <= 0.05 * holders) & exact
    firm = counted & (is_number | ((holders >= 12) & (repeaters <= 0.02 * holders)))
    firm |= worded & (is_number | uses.one_holder[relation])
    if declared := {relation_key(phrase) for phrase in uses.task.hints.functions}:
        firm |= np.array([relation_key(phrase) in declared for phrase in profiles.phrases], dtype=bool)[
            profiles.relation_index
        ]
    features = {
        "differing values": unmatched(exact),
        "differing values of a function": unmatched(counted),
        "differing values of a unique property": unmatched(worded),
    }
    return features, unmatched(firm) > 0


def _values(profiles: Profiles, role: Ints, stated: Bools) -> _Values:
    """Values agree if they share a word. Of a value with a year or other number, only that counts."""
    bag = profiles.far_words
    far, word = entries(bag.matrix)
    sort = np.array([_sort_of(text) for text in bag.words], dtype=np.int64)[word]
    highest = np.zeros(bag.matrix.shape[0], dtype=np.int64)
    np.maximum.at(highest, far, sort)
    telling = incidence(far, np.where(sort == highest[far], word, -1), bag.matrix.shape)
    ends = np.flatnonzero(stated)
    at, word = entries(telling[profiles.far_index[ends]])
    column, first = number_rows(role[ends[at]], word)
    matrix = incidence(profiles.row[ends[at]], column, (len(profiles.triples), len(first)))
    return _Values(matrix, role[ends[at]][first], highest[profiles.far_index])


def _sort_of(word: str) -> int:
    if word.isalpha() or not any(map(str.isdigit, word)):
        return _WORD
    return _MEASURE if "." in word else _YEAR if len(word) == 4 and word.isdigit() else _NUMBER
