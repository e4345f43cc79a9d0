"""A name as words, each with the part that it plays."""

import re
from enum import IntEnum
from functools import cache, lru_cache
from itertools import compress
from typing import NamedTuple

from okbgraph.language.codes import is_exact
from okbgraph.language.dates import date_of
from okbgraph.language.numerals import is_number, with_digits
from okbgraph.language.tokens import HAN, tokens
from okbgraph.language.wordlists import word_heads, word_rows, word_set

_ASIDE = re.compile(r"""\s*[(（\[]([^()（）\[\]]+)[)）\]]|(?<=\s)["“«']([^"“”«»']+)["”»'](?=\s)""")
_HAN = re.compile(f"[{HAN}]")
_POSSESSIVE = re.compile(r"\w ?['’][sS]? \w")
_ARTICLES = frozenset(["the", "a", "an"])
_CONJUNCTIONS = frozenset(["and", "or", "und", "et", "y", "и", "vs"])
_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho - sigma tau"
_GREEK = {chr(0x3B1 + at): name for at, name in enumerate(f"{_GREEK_NAMES} upsilon phi chi psi omega".split())}
_GREEK_LETTER = re.compile("(?<![\u0370-\u03ff])[α-ρσ-ω](?![\u0370-\u03ff])")
_LETTER_NAMES = frozenset(name for name in _GREEK.values() if len(name) > 2)
_MOST_TITLE_WORDS = 5
_MOST_LEGAL_WORDS = 6
_NAMES_CACHED = 2**16


class Part(IntEnum):
    CORE = 0
    NUMBER = 1
    LETTER = 2
    """An initial, or a Latin or Greek letter that numbers something."""
    CONNECTIVE = 3
    TITLE = 4
    OFFICE = 5
    """With the words before it, as in `former Danish minister`."""
    LEGAL_FORM = 6
    SUFFIX = 7
    """Such as `Jr.`"""
    BRACKETED = 8
    NICKNAME = 9
    AFTER_COMMA = 10


_OF_THE_CORE = (Part.CORE, Part.NUMBER, Part.LETTER, Part.AFTER_COMMA)


class Case(IntEnum):
    LOWER = 0
    SENTENCE = 1
    """Only the first of several words has a capital."""
    NONE = 2
    """The script has no capitals."""
    CAPITALIZED = 3
    MIXED = 4
    """One word with capitals inside."""
    UPPER = 5


class Name(NamedTuple):
    text: str
    words: list[str]
    """Tokens without the leading article. Numbers are in digits, a date is one word, and so is a run of initials."""
    parts: list[Part]
    case: Case
    exact: bool
    """Every character counts, with its case."""
    core: list[str]
    """The words that do the naming."""
    numbers: list[str]

    def having(self, *parts: Part) -> list[str]:
        return list(compress(self.words, map(parts.__contains__, self.parts)))

    @property
    def is_han(self) -> bool:
        return bool(_HAN.search(self.text))

    @property
    def is_possessive(self) -> bool:
        return bool(_POSSESSIVE.search(self.text))

    @property
    def is_list(self) -> bool:
        return not _CONJUNCTIONS.isdisjoint(self.having(Part.CONNECTIVE))


@lru_cache(_NAMES_CACHED)
def parse(text: str) -> Name:
    case = _case_of(text)
    if text.replace(" ", "").isalpha():
        return _name(text, *_main_parts(text, case), case, False)
    if is_exact(text):
        words = tokens(text) or [text]
        return _name(text, words, [Part.CORE] * len(words), case, True)
    main = _ASIDE.sub("", text).strip() or text
    words, parts = _main_parts(main, case)
    for bracketed, quoted in _ASIDE.findall(text) if main != text else ():
        aside = _words(bracketed or quoted)
        words += aside
        parts += [Part.NUMBER if is_number(word) else Part.NICKNAME if quoted else Part.BRACKETED for word in aside]
    return _name(text, words, parts, case, False)


def _name(text: str, words: list[str], parts: list[Part], case: Case, exact: bool) -> Name:
    core = list(compress(words, map(_OF_THE_CORE.__contains__, parts))) or words
    numbers = [word for at, word in enumerate(words) if parts[at] is Part.NUMBER] if Part.NUMBER in parts else []
    return Name(text, words, parts, case, exact, core, numbers)


def bracketed(text: str) -> tuple[str, str] | None:
    """What stands outside and inside the brackets that end a name."""
    found = _ASIDE.search(text) if text[-1] in ")）]" else None
    return (text[: found.start()], found[1]) if found and found[1] and found.start() else None


def _case_of(text: str) -> Case:
    if text.startswith(("the ", "The ", "a ", "an ")):
        text = text.partition(" ")[2]
    if text.islower():
        return Case.LOWER
    if text.isupper():
        return Case.UPPER
    if text == text.lower():
        return Case.NONE
    first, _, rest = text.partition(" ")
    if rest:
        return Case.SENTENCE if rest.islower() and first.istitle() else Case.CAPITALIZED
    return Case.CAPITALIZED if text.istitle() else Case.MIXED


def _words(text: str) -> list[str]:
    spelled = text if text.isascii() else _GREEK_LETTER.sub(lambda letter: f" {_GREEK[letter[0]]} ", text)
    words = tokens(spelled)
    if len(words) > 1 and words[0] in _ARTICLES and (words[0] != "a" or _opens_with_article(text, words)):
        del words[0]
    return with_digits(_initials_joined(words), text)


def _opens_with_article(text: str, words: list[str]) -> bool:
    return text[1:2] == " " and words[1] != "and" and len(words[1]) > 1


def _initials_joined(words: list[str]) -> list[str]:
    result: list[str] = []
    in_run = False
    for word in words:
        is_initial = len(word) == 1 and word.islower()
        if is_initial and in_run:
            result[-1] += word
        else:
            result.append(word)
        in_run = is_initial
    return result


def _main_parts(text: str, case: Case) -> tuple[list[str], list[Part]]:
    words = _words(text) or [text or " "]
    if len(words) <= 6 and any(map(is_number, words)) and (date := date_of(words)):
        return [date], [Part.NUMBER]
    connectives = word_set("connectives")
    parts = [_part_of(word, connectives) for word in words]
    if words[-1] == "a" or parts[-1] is Part.CONNECTIVE or len(words) == 1:
        parts[-1] = _part_of(words[-1], frozenset())
    if len(words) == 1:
        return words, parts
    for at, word in enumerate(words):
        if (
            len(word) == 1
            and parts[at] is Part.CONNECTIVE
            and (f"{word}." in text.lower() or word.upper() + " " in text)
        ):
            parts[at] = Part.LETTER if word.islower() and case is not Case.UPPER else parts[at]
    if "," in text and (before := len(_words(text.partition(", ")[0]))) < len(words):
        parts[before:] = [Part.AFTER_COMMA if part is Part.CORE else part for part in parts[before:]]
    # After a name with capitals, `company` in lower case says what something is.
    if case is Case.LOWER or len(words[-1]) < 5 or not text.endswith(" " + words[-1]) or not words[-1].isascii():
        _mark_ending(words, parts, case)
    _mark_opening(words, parts, text, case)
    return words, parts


def _part_of(word: str, connectives: frozenset[str]) -> Part:
    if is_number(word):
        return Part.NUMBER
    if word in connectives and not _HAN.match(word):
        return Part.CONNECTIVE
    return Part.LETTER if (len(word) == 1 and word.islower()) or word in _LETTER_NAMES else Part.CORE


def _mark_ending(words: list[str], parts: list[Part], case: Case) -> None:
    """Each legal form becomes one word, the usual one of its spellings."""
    end = len(words)
    if words[-1] in word_heads("name_suffixes") and len(words) > 2:
        words[-1], parts[-1] = word_heads("name_suffixes")[words[-1]], Part.SUFFIX
        return
    while end > 1:
        starts = range(max(1, end - _MOST_LEGAL_WORDS), end)
        start = next((at for at in starts if _is_legal_form("".join(words[at:end]), case)), None)
        if start is None or parts[start - 1] is Part.NUMBER or words[start - 1] in ("of", "the"):
            return
        words[start:end], parts[start:end] = [_legal_forms()["".join(words[start:end])]], [Part.LEGAL_FORM]
        end = start
        if end > 1 and words[end - 1] == "and":
            parts[(end := end - 1)] = Part.LEGAL_FORM


def _mark_opening(words: list[str], parts: list[Part], text: str, case: Case) -> None:
    for end in range(min(_MOST_LEGAL_WORDS, len(words) - 1), 0, -1) if case is not Case.LOWER else (1,):
        opening = "".join(words[:end])
        if len(opening) > 1 + opening.isascii() and opening in _legal_forms() and parts[end] is Part.CORE:
            words[:end], parts[:end] = [_legal_forms()[opening]], [Part.LEGAL_FORM]
            return
    if Part.LEGAL_FORM in parts or case is Case.SENTENCE:
        return
    titles, offices = word_heads("titles"), word_heads("offices")
    for at in range(min(_MOST_TITLE_WORDS, len(words) - 1) - 1, -1, -1):
        if parts[at + 1] not in (Part.CORE, Part.LETTER) or (words[at] not in titles and words[at] not in offices):
            continue
        if case is Case.CAPITALIZED and f" {words[at + 1]}" in text:
            continue
        is_title = all(word in titles for word in words[: at + 1])
        parts[: at + 1] = [p if p is Part.NUMBER else Part.TITLE if is_title else Part.OFFICE for p in parts[: at + 1]]
        return


def _is_legal_form(letters: str, case: Case) -> bool:
    """Without capitals, too many ordinary words would pass for the shortest forms."""
    return letters in _legal_forms() and (case is not Case.LOWER or len(letters) > 2 or letters == "co")


@cache
def _legal_forms() -> dict[str, str]:
    """By their letters, without spaces."""
    return {form.replace(" ", ""): row[0] for row in reversed(word_rows("legal_forms")) for form in row[1:]}
