"""Why two relation phrases can never be one predicate, however many arguments they share."""

from itertools import product

from okbgraph.relations import grammar
from okbgraph.relations.comparison import Comparison, converse_direction, is_partitive, kinship
from okbgraph.relations.lexicon import ADJECTIVE, NOUN, are_antonyms, are_contrasted, is_lemma, kinds_of, meaning
from okbgraph.relations.wording import Term, Wording

NEGATED = "one is negated"
MODAL = "they differ in what is so, possible, needed or intended"
FORMER = "one is said of the past alone"
QUALIFIED = "one has a number or a qualifier that the other lacks"
OPPOSED_PREPOSITIONS = "their prepositions are opposites"
OPPOSITES = "their words are opposites, or name different relations between the same things"
NARROWER = "one is narrower than the other"

_OPPOSED_PREPOSITIONS = [
    (frozenset(one.split()), frozenset(other.split()))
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
_USUAL_SENSE = 0.4
_SAYING_THE_SAME = 0.4
_MOST_WORDS = 50


def claim_veto(a: Wording, b: Wording) -> str | None:
    """Those that need no look at the words' meanings."""
    if a.negated != b.negated:
        return NEGATED
    if a.modality != b.modality:
        return MODAL
    if a.former != b.former:
        return FORMER
    return QUALIFIED if a.qualifiers != b.qualifiers else None


def veto(pair: Comparison) -> str | None:
    a, b = pair.a, pair.b
    if (by_claim := claim_veto(a, b)) or converse_direction(a, b) == pair.inverse:
        return by_claim
    if _prepositions_are_opposed(a, b):
        return OPPOSED_PREPOSITIONS
    ours, theirs = _words_of(a) - _words_of(b), _words_of(b) - _words_of(a)
    compared = product(sorted(ours)[:_MOST_WORDS], sorted(theirs)[:_MOST_WORDS])
    if are_contrasted(ours, theirs) or any(_are_opposed(x, y) for x, y in compared):
        return OPPOSITES
    if (
        pair.matched
        and not pair.kinship.lesser_share
        and (_is_kind_of(*pair.matched) or _is_kind_of(*pair.matched[::-1]))
    ):
        return NARROWER
    return NARROWER if pair.shared and not pair.matched and any(_narrows(term, pair) for term in pair.extra) else None


def _narrows(extra: Term, pair: Comparison) -> bool:
    """`official` narrows `is the language of`, but `city` adds nothing to `is the capital of`."""
    is_modifier = extra.part == NOUN or (extra.part == ADJECTIVE and pair.a.is_noun and pair.b.is_noun)
    if not is_modifier or not is_lemma(extra.lemmas[0]) or extra.root in grammar.ADVERBS or is_partitive(extra, pair):
        return False
    is_last = extra in (pair.a.terms[-1], pair.b.terms[-1])
    kin = (kinship(extra, term) for term in pair.shared)
    return all(found.strength + 2 * is_last * found.same_class < _SAYING_THE_SAME for found in kin)


def _words_of(wording: Wording) -> set[str]:
    return {word for term in wording.terms for word in (term.lemmas[0], term.root)}


def _prepositions_are_opposed(a: Wording, b: Wording) -> bool:
    ours, theirs = (grammar.PREPOSITIONS.intersection(side.reading.lemmas) for side in (a, b))
    sides = (ours - theirs, theirs - ours), (theirs - ours, ours - theirs)
    return any(x & one and y & other for x, y in sides if x and y for one, other in _OPPOSED_PREPOSITIONS)


def _are_opposed(a: str, b: str) -> bool:
    """By WordNet, or as `lock` and `unlock` or `upregulate` and `downregulate` are."""
    shorter, longer = sorted((a, b), key=len)
    if are_antonyms(a, b) or longer.removesuffix(shorter) in grammar.CHANGING_PREFIXES:
        return True
    return a[-3:] == b[-3:] and any(
        a[-length:] == b[-length:] and {a[:-length], b[:-length]} <= grammar.OPPOSED_PREFIXES
        for length in range(3, len(shorter))
    )


def _is_kind_of(narrow: Term, broad: Term) -> bool:
    """In the usual senses of two nouns, as a father is a parent."""
    if not narrow.part == broad.part == NOUN:
        return False
    ours, theirs = (
        {sense for sense, share in meaning(term.lemmas, NOUN).senses.items() if share >= _USUAL_SENSE}
        for term in (narrow, broad)
    )
    return any(kinds_of(sense) & theirs for sense in ours)
