"""What tells whether two groups of mentions of one form mean the same. `a` is the smaller group."""

from collections.abc import Callable
from typing import Any

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.matrices import incidence
from okbgraph.language.lexicon import Kind as EntryKind
from okbgraph.language.lexicon import lexicon
from okbgraph.nouns.features import shapes, spelling, words
from okbgraph.nouns.kinds import Kind, kinds_of_entries
from okbgraph.nouns.mention_groups import NO_LONG_FORM, GroupPairs
from okbgraph.nouns.pairs import Pairs

_LIKELY_SENSES = 4


def mentions_of_smaller(pairs: GroupPairs) -> Ints:
    """The mentions in the smaller group."""
    return pairs.profiles.mentions[pairs.a]


def mentions_of_form(pairs: GroupPairs) -> Ints:
    """All mentions of the form."""
    return pairs.groups.forms.mentions[pairs.groups.form[pairs.a]]


def different_keys(pairs: GroupPairs) -> Bools:
    """The input has them as two nodes."""
    return np.minimum(pairs.groups.key[pairs.a], pairs.groups.key[pairs.b]) >= 0


def different_capitals(pairs: GroupPairs) -> Ints:
    """How far apart their spellings are, from lower case to all capitals."""
    return abs(np.subtract(*pairs.names.of_names(lambda name: name.case)))


def is_number(pairs: GroupPairs) -> Bools:
    """The name has no letter."""
    return pairs.names.of_names(lambda name: not any(map(str.isalpha, name.text)))[0]


def is_given_name(pairs: GroupPairs) -> Bools:
    """The name is one word, and a given name."""
    return lexicon().given_name(pairs.names.of_names(lambda name: " ".join(name.core))[0].tolist()) > 0


def is_family_name(pairs: GroupPairs) -> Bools:
    """The name is one word, and a family name."""
    return lexicon().family_name(pairs.names.of_names(lambda name: " ".join(name.core))[0].tolist())


def stronger_shortening(pairs: GroupPairs) -> Ints:
    """How clearly one of the groups shortens a longer name near it."""
    return np.maximum(pairs.groups.shortening[pairs.a], pairs.groups.shortening[pairs.b])


def weaker_shortening(pairs: GroupPairs) -> Ints:
    """How clearly the other does."""
    return np.minimum(pairs.groups.shortening[pairs.a], pairs.groups.shortening[pairs.b])


def facts_with_long_forms(pairs: GroupPairs) -> Ints:
    """How far facts, and not only sources, tie the groups to their longer names."""
    return pairs.groups.by_fact[pairs.a] + pairs.groups.by_fact[pairs.b]


def same_long_form(pairs: GroupPairs) -> Bools:
    """Both shorten the same longer name."""
    first, second = pairs.groups.long_form[pairs.a], pairs.groups.long_form[pairs.b]
    return (first == second) & (first != NO_LONG_FORM)


def long_forms_differ(pairs: GroupPairs) -> Floats:
    """They shorten two longer names: the words of one that the other lacks, or -1."""
    return _of_long_forms(pairs, words.unmatched_words_of_shorter)


def long_forms_likeness(pairs: GroupPairs) -> Floats:
    """How alike those two are spelled, or -1."""
    return _of_long_forms(pairs, spelling.name_likeness)


def long_forms_of_form(pairs: GroupPairs) -> Floats:
    """How many different longer names the form shortens."""
    groups = pairs.groups
    held = incidence(groups.form, groups.long_form, (groups.forms.size, groups.forms.size))
    return np.diff(held.indptr)[groups.form[pairs.a]]


def surest_person(pairs: GroupPairs) -> Floats:
    """How surely one group is a person, going by its relations, its types and its longer name."""
    return np.maximum(*_as_kind(pairs, Kind.PERSON))


def least_sure_person(pairs: GroupPairs) -> Floats:
    """How surely the other is."""
    return np.minimum(*_as_kind(pairs, Kind.PERSON))


def person_and_place(pairs: GroupPairs) -> Floats:
    """How surely one is a person and the other a place."""
    person, place = _as_kind(pairs, Kind.PERSON), _as_kind(pairs, Kind.PLACE)
    return np.maximum(person[0] * place[1], person[1] * place[0])


def known_kinds(pairs: GroupPairs) -> Ints:
    """How many kinds of thing the lexicon knows by the name."""
    return _known_kinds(pairs).sum(axis=1)


def typed_as_two_known_things(pairs: GroupPairs) -> Bools:
    """Their types differ as person, place and organization do, and the lexicon knows one of each by the name."""
    named = [Kind.PERSON, Kind.PLACE, Kind.ORGANIZATION]
    # A longer name that is both, such as a university's, is mostly one thing.
    known = (_known_kinds(pairs) > 0)[:, named] & (shapes.words_of_shorter(pairs) == 1)[:, None]
    first, second = (known & (pairs.profiles.typed_kinds[side][:, named] > 0.5) for side in (pairs.a, pairs.b))
    return first.any(axis=1) & second.any(axis=1) & ~(first & second).any(axis=1)


def known_as_name_and_noun(pairs: GroupPairs) -> Bools:
    """The lexicon knows it both as a common noun and as a name."""
    entries = pairs.entries
    common = np.bincount(
        entries.senses.row, lexicon().kind(entries.senses.entry) == EntryKind.COMMON_NOUN, entries.size
    )
    return ((common > 0) & (common < entries.count))[pairs.names.short]


def _as_kind(pairs: GroupPairs, kind: Kind) -> tuple[Floats, Floats]:
    profiles = pairs.profiles
    found = np.where(profiles.typed_kinds.any(axis=1), profiles.typed_kinds[:, kind], profiles.related_kinds[:, kind])
    found = np.where(pairs.groups.shortening == 2, (found + (kind is Kind.PERSON)) / 2, found)
    return found[pairs.a], found[pairs.b]


def _of_long_forms(pairs: GroupPairs, feature: Callable[[Pairs], Any]) -> Floats:
    found = np.full(len(pairs), -1.0)
    at, long_forms = pairs.long_forms
    if len(at):
        found[at] = feature(long_forms)
    return found


def _known_kinds(pairs: GroupPairs) -> Ints:
    """Per pair and kind: 1 if one of the name's likelier senses is of it."""
    entries = pairs.entries
    likely = entries.rank < _LIKELY_SENSES
    kinds = kinds_of_entries(entries.senses.entry[likely])
    return incidence(entries.senses.row[likely], kinds, (entries.size, len(Kind)), int).toarray()[pairs.names.short]
