"""Why two relation phrases can never be one predicate, however many arguments they share."""

import re
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from okbgraph.relations import grammar
from okbgraph.relations.forms import Reading, Voice
from okbgraph.relations.inflection import verb_stem
from okbgraph.relations.lexicon import are_contrasted, usual_stem

_NEGATIONS = grammar.stems("not no neither nor none nothing without rarely seldom hardly scarcely barely")
_QUALIFIERS = grammar.stems("""
    almost nearly allegedly reportedly supposedly possibly probably perhaps partly partially once only former formerly
    previously originally ex vice deputy assistant interim honorary half step future
    first second third fourth fifth last best worst most least largest biggest smallest oldest youngest highest lowest
""")
_NUMBER_OR_SIGN = re.compile(r"[\d<>=+≤≥≠!¬]")
_NOT_IMPLYING = grammar.stems("""
    agree aim appear attempt claim decide decline expect fail have hope intend need offer plan pretend promise propose
    refuse seek seem threaten try use want wish
""")
"""`plans to buy` does not say `buys`."""
_OPPOSED_PREPOSITIONS = [
    (grammar.stems(one), grammar.stems(other))
    for one, other in [
        ("to into onto toward until", "from since"),
        ("for with", "against versus"),
        ("before", "after during"),
        ("after", "during"),
        ("above over", "below under beneath"),
        ("in inside within into", "outside near"),
        ("up", "down"),
    ]
]
_EXCHANGEABLE_PREPOSITIONS = [
    grammar.stems(line) for line in ("in at on within inside", "to into onto", "to with", "of from")
]
_EXCHANGEABLE_AFTER_NOUNS = grammar.stems("of for at in")
_NOUNS = (Voice.NOUN, Voice.ACTIVE_OR_NOUN)
_CHANGING_PREFIXES = grammar.words_of("un non dis in im il ir de a anti mis counter re co sub pre ex grand step")
_OPPOSED_PREFIXES = grammar.words_of("in im ex e de en dis up down over under out on off pre post sub super hyper hypo")


class Parts(NamedTuple):
    """A reading's stems by what they contribute."""

    content: frozenset[str]
    prepositions: frozenset[str]
    negated: bool
    modality: frozenset[str]
    qualifiers: frozenset[str]


@lru_cache(maxsize=1 << 16)
def parts_of(reading: Reading) -> Parts:
    stems = [usual_stem(verb_stem(stem) if stem.endswith(("ed", "ing")) else stem) for stem in reading.stems]
    every = {*map(verb_stem, reading.marks), *stems}
    modality = {mark for mark in reading.marks if mark in grammar.MODALS or mark == "to"}
    modality.update(verb for verb, to in pairwise(stems[:-1]) if to == "to" and verb in _NOT_IMPLYING)
    modality.update(grammar.MODALS.intersection(reading.stems))
    return Parts(
        content=frozenset(stems) - grammar.PREPOSITION_STEMS - {"be", "have", "'s"},
        prepositions=grammar.PREPOSITION_STEMS.intersection(stems),
        negated=not every.isdisjoint(_NEGATIONS),
        modality=frozenset(modality),
        qualifiers=frozenset(stem for stem in every if stem in _QUALIFIERS or _NUMBER_OR_SIGN.search(stem)),
    )


def veto(first: Reading, second: Reading) -> str | None:
    a, b = parts_of(first), parts_of(second)
    if a.negated != b.negated:
        return "one is negated"
    if a.modality != b.modality:
        return "they differ in what is so, possible, needed or intended"
    if a.qualifiers != b.qualifiers:
        return "one has a number or a qualifier that the other lacks"
    if _prepositions_conflict(a, b, after_nouns=first.voice in _NOUNS and second.voice in _NOUNS):
        return "their prepositions differ"
    only_a, only_b = a.content - b.content, b.content - a.content
    if are_contrasted(only_a, only_b) or any(_differ_by_prefix(*pair) for pair in product(only_a, only_b)):
        return "their words are opposites, or name different relations between the same things"
    return None


def _prepositions_conflict(a: Parts, b: Parts, after_nouns: bool) -> bool:
    only_a, only_b = a.prepositions - b.prepositions, b.prepositions - a.prepositions
    if not only_a or not only_b:
        return False
    if a.content == b.content:
        if after_nouns and only_a | only_b <= _EXCHANGEABLE_AFTER_NOUNS:
            return False
        return not any(only_a | only_b <= alike for alike in _EXCHANGEABLE_PREPOSITIONS)
    sides = (only_a, only_b), (only_b, only_a)
    return any(x & one and y & other for one, other in _OPPOSED_PREPOSITIONS for x, y in sides)


def _differ_by_prefix(a: str, b: str) -> bool:
    """`lock` and `unlock`, `import` and `export`."""
    shorter, longer = sorted((a, b), key=len)
    if longer.removesuffix(shorter) in _CHANGING_PREFIXES:
        return True
    return any(
        a[-length:] == b[-length:] and {a[:-length], b[:-length]} <= _OPPOSED_PREFIXES
        for length in range(3, len(shorter))
    )
