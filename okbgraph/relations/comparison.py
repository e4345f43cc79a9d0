"""How the wordings of two relation phrases match, word by word."""

from collections import defaultdict
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from okbgraph.language.wordlists import word_rows
from okbgraph.relations import lexicon
from okbgraph.relations.forms import Voice, read
from okbgraph.relations.lexicon import VERB, Shares, meaning
from okbgraph.relations.wording import Term, Wording, family_of

SAME, EXCHANGEABLE, ONE_ROLE, ONE_LACKS, OTHER_ROLE = range(5)
"""How far apart two phrases' prepositions are."""

_EXCHANGEABLE = [frozenset(words.split()) for words in ("in at within inside", "to into onto", "through via")]
_EXCHANGEABLE_AFTER_NOUNS = frozenset(["of", "for", "at", "in"])
# These can mark one role, but `born on` is not `born in`.
_ONE_ROLE = [frozenset(words.split()) for words in ("in at on within", "to with", "of from", "of for to", "at for")]
_MOST_MATCHED = 6
"""Of a phrase's words. Some pipelines give whole sentences as relations."""
_BEFORE_AN_AGENT = frozenset(["at", "for", "to"])


class Kinship(NamedTuple):
    """What WordNet says of two words. Each figure is from 0 to 1, and counts senses by their use."""

    lesser_share: float
    """Of one word's uses, those in senses that the other has."""
    greater_share: float
    related: float
    broader: float
    sisters: float
    defined: float
    """One word is in the definition of the other."""
    defined_alike: float
    same_class: float

    @property
    def strength(self) -> float:
        return (
            2 * self.lesser_share + self.greater_share + self.related + self.broader + self.defined + self.defined_alike
        )


_IDENTICAL = Kinship(1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0)
_STRANGERS = Kinship(*[0.0] * 8)


class Comparison(NamedTuple):
    a: Wording
    b: Wording
    inverse: bool
    shared: tuple[Term, ...]
    """The terms of a whose roots b has."""
    matched: tuple[Term, Term] | None
    """Of the other terms, the two most akin."""
    extra: tuple[Term, ...]
    """The terms left over."""
    kinship: Kinship


@lru_cache(maxsize=1 << 16)
def compare(a: Wording, b: Wording, inverse: bool) -> Comparison:
    roots = {term.root for term in a.terms} & {term.root for term in b.terms}
    ours, theirs = ([term for term in side.terms if term.root not in roots] for side in (a, b))
    shared = tuple(term for term in a.terms if term.root in roots)
    if not ours or not theirs:
        return Comparison(a, b, inverse, shared, None, (*ours, *theirs), _IDENTICAL if shared else _STRANGERS)
    matched = max(product(ours[:_MOST_MATCHED], theirs[:_MOST_MATCHED]), key=lambda pair: kinship(*pair).strength)
    extra = tuple(term for term in (*ours, *theirs) if term not in matched)
    return Comparison(a, b, inverse, shared, matched, extra, kinship(*matched))


@lru_cache(maxsize=1 << 17)
def kinship(first: Term, second: Term) -> Kinship:
    a, b = meaning(first.lemmas, first.part), meaning(second.lemmas, second.part)
    shared = a.senses.keys() & b.senses.keys()
    lesser, greater = sorted(min(1.0, sum(side.senses[sense] for sense in shared)) for side in (a, b))
    return Kinship(
        lesser_share=lesser,
        greater_share=greater,
        related=max(_overlap(a.related, b.senses), _overlap(b.related, a.senses)),
        broader=max(_overlap(a.ancestors, b.senses), _overlap(b.ancestors, a.senses)),
        sisters=max(0.0, _overlap(a.broader, b.broader) - lesser),
        defined=max(a.defining.get(second.root, 0.0), b.defining.get(first.root, 0.0)),
        defined_alike=_overlap(a.defining, b.defining),
        same_class=_overlap(a.classes, b.classes),
    )


def _overlap(a: Shares, b: Shares) -> float:
    return min(1.0, sum(min(a[key], b[key]) for key in sorted(a.keys() & b.keys())))


def is_partitive(term: Term, pair: Comparison) -> bool:
    """As `amount` is in `holds amounts of`."""
    sides = (side for side in (pair.a, pair.b) if len(side.terms) > 1 and side.reading.lemmas[-1] == "of")
    return any(side.terms[-1] == term and side.terms[0].part == VERB for side in sides)


def preposition_distance(a: Wording, b: Wording) -> int:
    differing = a.prepositions ^ b.prepositions
    if not differing or differing <= a.prepositions or differing <= b.prepositions:
        return ONE_LACKS if differing else SAME
    exchangeable = [*_EXCHANGEABLE, *([_EXCHANGEABLE_AFTER_NOUNS] if a.is_noun and b.is_noun else [])]
    if any(differing <= role for role in exchangeable):
        return EXCHANGEABLE
    return ONE_ROLE if any(differing <= role for role in _ONE_ROLE) else OTHER_ROLE


def _passive_of(wording: Wording) -> set[str]:
    """The verbs whose passive defines the phrase in WordNet, if its preposition can stand for their `by`."""
    is_shaped = len(wording.terms) == len(wording.prepositions) == 1 and wording.prepositions <= _BEFORE_AN_AGENT
    is_active = not wording.is_noun and wording.reading.voice is not Voice.PASSIVE
    return set(lexicon.defining_passives(wording.terms[0].root)) if is_shaped and is_active else set()


@cache
def _listed_converses() -> dict[frozenset[str], bool]:
    """Two normal forms, and whether one reads the other backwards once each is read forwards."""
    pairs = (map(read, row[1:]) for row in word_rows("relation_converses") if row[0] != "always")
    return {frozenset((a.key, b.key)): a.backwards == b.backwards for a, b in pairs}


@cache
def converse_partners() -> dict[tuple[str, ...], set[tuple[str, ...]]]:
    """By family: those that need no shared pair."""
    partners = defaultdict(set)
    for row in (row for row in word_rows("relation_converses") if row[0] == "often"):
        a, b = (family_of(read(phrase)) for phrase in row[1:])
        partners[a].add(b)
        partners[b].add(a)
    return dict(partners)


def converse_direction(a: Wording, b: Wording) -> bool | None:
    """For known converses, and two converses of one verb, the `inverse` with which their normal forms agree."""
    listed = _listed_converses().get(frozenset((a.reading.key, b.reading.key)))
    if listed is not None or len(a.terms) != 1 or len(b.terms) != 1:
        return listed
    for one, other in ((a, b), (b, a)):
        if other.is_transitive and other.terms[0].root in _passive_of(one):
            return True
    return False if _passive_of(a) & _passive_of(b) else None


def expected_direction(a: Wording, b: Wording) -> bool | None:
    """The `inverse` that the grammar of two phrases suggests, or None where it leaves that open."""
    converse = converse_direction(a, b)
    if converse is not None:
        return converse
    # In `manufacturer`, `father is` and `has a seat in`, the noun may be the subject's or the object's.
    if a.is_label or b.is_label or a.is_possession != b.is_possession:
        return None
    if a.is_noun != b.is_noun and "of" in (a if a.is_noun else b).prepositions:
        # The subject of `is a resident of` does the residing, but that of `is the site of` is not what is sited.
        return False if _names_person((a if a.is_noun else b).terms[-1]) else None
    if a.is_transitive == b.is_transitive:
        return False
    other = b if a.is_transitive else a
    is_passive = other.reading.voice in (Voice.PASSIVE, Voice.ACTIVE_OR_PASSIVE)
    return None if is_passive or other.is_noun or not other.terms else False


def _names_person(term: Term) -> bool:
    return meaning(term.lemmas, term.part).classes.get("person", 0) > 0.5
