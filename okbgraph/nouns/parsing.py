"""The parts of a name: its title, its core words and its legal form."""

from typing import NamedTuple

from okbgraph.nouns.wordlists import FUNCTION_WORDS, LEGAL_FORMS, TITLES
from okbgraph.nouns.words import joined, name_tokens, stem

MOST_WORDS = 6
"""A phrase with more core words is a description. It merges with its own variants in case and number only."""


class Name(NamedTuple):
    tokens: list[str]
    stemmed: str
    """The name without spacing or plural endings."""
    core: list[str]
    """The stems of its words, less title, legal form and function words. Empty for a description."""
    title: str
    legal_form: str


def parse(spelling: str) -> Name:
    words = name_tokens(spelling)
    stems = [stem(word) for word in words]
    stemmed = joined(stems)
    if len(words) > 2 * MOST_WORDS:
        return Name(words, stemmed, [], "", "")
    first, end = 0, len(words)
    while end > 1 and _is_legal_form(words[end - 1], after=words[end - 2]):
        end -= 1
    legal_form = LEGAL_FORMS[words[-1]] if end < len(words) else ""
    if end > 2 and len(words[end - 1]) == 1 < len(words[end - 3]) and words[end - 2] + words[end - 1] in LEGAL_FORMS:
        legal_form, end = words[end - 2] + words[end - 1], end - 2
    while first < end - 1 and words[first] in TITLES and words[first + 1] not in FUNCTION_WORDS and not legal_form:
        first += 1
    rest = stems[first + 1 : end]
    core = [stems[first], *[w for w in rest if w not in FUNCTION_WORDS or (w == "a" and _a_is_letter(spelling))]]
    if len(core) > MOST_WORDS:
        return Name(words, stemmed, [], "", "")
    return Name(words, stemmed, core, words[0] if first else "", legal_form)


def _is_legal_form(word: str, after: str) -> bool:
    is_weight = word == "kg" and after[-1].isdigit()
    return word in LEGAL_FORMS and after not in ("of", "the") and not is_weight


def _a_is_letter(spelling: str) -> bool:
    return spelling.endswith(" a") or " A " in spelling + " " or "a." in spelling.lower()


def initials(name: Name) -> set[str]:
    """The acronyms that a name of several words may have."""
    if not name.core:
        return set()
    content = [word for word in name.tokens if word not in FUNCTION_WORDS]
    variants = (content, content[:-1] if name.legal_form else content, name.tokens)
    return {"".join([word[0] for word in words]) for words in variants if len(words) > 1}


def is_capitalized(spelling: str) -> bool:
    """Whether the phrase ends in a word with a capital, as names do in a dump that keeps case."""
    last = spelling.rpartition(" ")[2]
    return not last.islower() and not spelling.islower() and spelling != spelling.lower()
