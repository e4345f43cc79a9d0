"""How well a short word abbreviates a name."""

from enum import IntEnum

from rapidfuzz.distance import LCSseq

from okbgraph.language.names import Name, Part

LONGEST_ABBREVIATION = 10
_INITIALS_OF = (Part.CORE, Part.LETTER, Part.NUMBER, Part.AFTER_COMMA, Part.TITLE, Part.OFFICE)


class Fit(IntEnum):
    NONE = 0
    SHUFFLED = 1
    """The initials in another order, as a translation has them."""
    SCATTERED = 2
    """Its letters come in this order, starting with the first."""
    CONTRACTED = 3
    """The same, of a single word."""
    MOST_INITIALS = 4
    """The initials of three or more words, with one word or letter left out."""
    SYLLABLES = 5
    """Every word's initial, and further letters from inside the words."""
    INITIALS = 6


def initials(name: Name) -> set[str]:
    """The acronyms that a name of several words may have, with or without its small words and legal form."""
    variants = (_INITIALS_OF, (*_INITIALS_OF, Part.LEGAL_FORM), (*_INITIALS_OF, Part.CONNECTIVE))
    return {"".join([word[0] for word in words]) for parts in variants if len(words := name.having(*parts)) > 1}


def abbreviation_fit(short: str, name: Name) -> Fit:
    """`short` is in lower case and has no punctuation."""
    words = name.having(*_INITIALS_OF)
    letters = "".join(name.having(*_INITIALS_OF, Part.CONNECTIVE, Part.LEGAL_FORM))
    if not (words and 1 < len(short) <= LONGEST_ABBREVIATION and 4 * len(short) <= 3 * len(letters)):
        return Fit.NONE
    acronyms = initials(name)
    if short in acronyms or (short[-1] == "s" and short[:-1] in acronyms and letters[-1] == "s"):
        return Fit.INITIALS
    if short in words:
        return Fit.NONE
    if len(words) > 1 and _spans(short, words):
        return Fit.SYLLABLES
    for acronym in acronyms:
        common = LCSseq.similarity(short, acronym)
        if common >= 3 and len(short) + len(acronym) - 2 * common <= 1:
            return Fit.MOST_INITIALS
    if short[0] == letters[0] and LCSseq.similarity(short, letters) == len(short):
        return Fit.CONTRACTED if len(words) == 1 else Fit.SCATTERED
    return Fit.SHUFFLED if len(short) > 2 and sorted(short) in map(sorted, acronyms) else Fit.NONE


def _spans(short: str, words: list[str]) -> bool:
    """Whether `short` can be cut into one piece for each word: its initial, and then some of its letters in order."""
    if not words or len(short) < len(words):
        return not short and not words
    if short[0] != words[0][0]:
        return False
    at = 0
    for taken in range(1, len(short) + 1):
        if _spans(short[taken:], words[1:]):
            return True
        at = words[0].find(short[taken : taken + 1], at + 1)
        if at < 0:
            return False
    return False
