"""Where the triples give two meanings different values or different types."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.pairs import Pairs

_UNTYPED = -1


def conflicting_years(pairs: Pairs) -> Floats:
    """They were born or founded, or ended, in different years."""
    return pairs.profiles.years.conflicts(pairs.a, pairs.b)


def conflicting_values(pairs: Pairs) -> Floats:
    """Relations whose wording allows one object, and in which they have different ones."""
    return pairs.profiles.single_values.conflicts(pairs.a, pairs.b)


def conflicting_numbers(pairs: Pairs) -> Floats:
    """Relations in which they have different numbers."""
    return pairs.profiles.numbers.conflicts(pairs.a, pairs.b)


def relations_without_agreement(pairs: Pairs) -> Floats:
    """Relations that both take part in, but never with the same thing."""
    return pairs.profiles.objects.conflicts(pairs.a, pairs.b)


def same_type(pairs: Pairs) -> Floats:
    """Whether they have a type in common, or -1 if one has none."""
    held = np.diff(pairs.profiles.types.indptr)
    return np.where(np.minimum(held[pairs.a], held[pairs.b]) > 0, pairs.shared(pairs.profiles.types) > 0, _UNTYPED)


def narrow_types_differ(pairs: Pairs) -> Bools:
    """Each has a type that says more than its kind, and they have none in common."""
    narrow = pairs.profiles.has_narrow_type
    return narrow[pairs.a] & narrow[pairs.b] & (same_type(pairs) == 0)


def typed_as_one_kind(pairs: Pairs) -> Floats:
    """How far their types agree on the kind of thing, or -1 if those of one do not tell."""
    first, second = pairs.profiles.typed_kinds[pairs.a], pairs.profiles.typed_kinds[pairs.b]
    return np.where(first.any(axis=1) & second.any(axis=1), np.minimum(first, second).sum(axis=1), _UNTYPED)


def typed_as_person(pairs: Pairs) -> Floats:
    """How many of the two are typed as people."""
    return _typed_as(pairs, Kind.PERSON)


def typed_as_place(pairs: Pairs) -> Floats:
    """How many of the two are typed as places."""
    return _typed_as(pairs, Kind.PLACE)


def typed_as_organization(pairs: Pairs) -> Floats:
    """How many of the two are typed as organizations."""
    return _typed_as(pairs, Kind.ORGANIZATION)


def related_as_one_kind(pairs: Pairs) -> Floats:
    """How far their relations ask for the same kind of thing."""
    return np.minimum(pairs.profiles.related_kinds[pairs.a], pairs.profiles.related_kinds[pairs.b]).sum(axis=1)


def shorter_related_as_person(pairs: Pairs) -> Floats:
    """How surely the shorter name's relations ask for a person."""
    return pairs.profiles.related_kinds[pairs.a, Kind.PERSON]


def shorter_related_as_place(pairs: Pairs) -> Floats:
    """How surely the shorter name's relations ask for a place."""
    return pairs.profiles.related_kinds[pairs.a, Kind.PLACE]


def _typed_as(pairs: Pairs, kind: Kind) -> Floats:
    return pairs.profiles.typed_kinds[pairs.a, kind] + pairs.profiles.typed_kinds[pairs.b, kind]
