"""Pairs of relation phrases whose words alone make them worth judging."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from okbgraph.relations.comparison import (
    EXCHANGEABLE,
    SAME,
    converse_direction,
    converse_partners,
    expected_direction,
    preposition_distance,
)
from okbgraph.relations.lexicon import near_roots
from okbgraph.relations.vetoes import claim_veto
from okbgraph.relations.wording import Wording, family_of

Family = tuple[str, ...]

_MOST_WORDS_WITH_SYNONYMS = 2


def near_families(family: Family) -> Iterator[Family]:
    """The family itself, its converses, and those with a synonym for one word. Nearness is mutual."""
    yield family
    yield from converse_partners().get(family, ())
    if len(family) <= _MOST_WORDS_WITH_SYNONYMS:
        for at, word in enumerate(family):
            yield from ((*family[:at], near, *family[at + 1 :]) for near in near_roots(word))


def alike_in_wording(wordings: Sequence[Wording], wanted: Sequence[bool]) -> list[tuple[int, int, bool]]:
    """Pairs a < b of which one is wanted, with the `inverse` that their grammar calls for."""
    members = defaultdict(list)
    for number, wording in enumerate(wordings):
        members[family_of(wording.reading)].append(number)
    found = []
    for family, ours in members.items():
        for near in {near for near in near_families(family) if near >= family and near in members}:
            for a, b in product(ours, members[near]):
                if (a < b or near != family) and (wanted[a] or wanted[b]):
                    inverse = _direction(wordings[a], wordings[b])
                    if inverse is not None:
                        found.append((min(a, b), max(a, b), inverse))
    return sorted(found)


def _direction(a: Wording, b: Wording) -> bool | None:
    """None for two forms that only shared pairs could show to be one. Types or voices have parted equal forms."""
    if a.reading.key == b.reading.key or not a.terms or not b.terms or claim_veto(a, b):
        return None
    has_same_words = family_of(a.reading) == family_of(b.reading)
    is_near = preposition_distance(a, b) <= (EXCHANGEABLE if has_same_words else SAME)
    return expected_direction(a, b) if is_near or converse_direction(a, b) is not None else None
