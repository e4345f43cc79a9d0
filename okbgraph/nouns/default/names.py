"""Parsed names as arrays, so that pairs of them are compared without a loop."""

import re
from array import array
from collections.abc import Sequence
from enum import IntFlag, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Floats, Ints, distinct
from okbgraph.core.corpus import column_of
from okbgraph.nouns import wordlists
from okbgraph.nouns.default.background import counts, lexicon
from okbgraph.nouns.default.cues import NOUN_KINDS, kinds
from okbgraph.nouns.default.given_names import FEMALE_NAMES, MALE_NAMES
from okbgraph.nouns.default.opposites import MOST_FAMILIES, families
from okbgraph.nouns.default.units import UNITS
from okbgraph.nouns.keys import skeleton
from okbgraph.nouns.parsing import MOST_WORDS, Name, initials, is_capitalized, parse
from okbgraph.nouns.statistics import Statistics
from okbgraph.nouns.words import joined

Texts = NDArray[np.object_]

_POSSESSIVE = re.compile(r"['’][sS](?: |$)")
_DIGITS = re.compile(r"[-.]?\d+(?:[-.,:/]\d+)*")
_SYMBOLS = re.compile(r"[+#$%€£¥*°=<>]|-$")
# Smaller numerals have become digits by now.
_ROMAN = re.compile(r"(?:xxx?|xl|lx{1,3})(?:ix|iv|v?i{0,3})")
_NUMERALS = {"i": "1", "v": "5", "x": "10"}
_QUANTIFYING = wordlists.MAGNITUDES | wordlists.MONTHS


class Class(IntFlag):
    """Classes of words."""

    MALE = auto()
    FEMALE = auto()
    LETTER = auto()
    NUMBER = auto()
    COMPASS = auto()
    CONTRAST = auto()
    NEGATION = auto()
    PLACE = auto()
    INSTITUTION = auto()
    OTHER_KIND = auto()
    GIVEN = MALE | FEMALE


class Trait(IntFlag):
    """What holds of a whole name."""

    MALE_TITLE = auto()
    FEMALE_TITLE = auto()
    TITLE = auto()
    PREPOSITION = auto()
    CONJUNCTION = auto()
    QUALIFIER = auto()
    POSSESSIVE = auto()
    PLURAL = auto()
    ARTICLE = auto()
    WITHOUT = auto()
    OVER = auto()
    UNDER = auto()


class Vocabulary(NamedTuple):
    """The core words of the names. Word 0 is empty, and pads short names."""

    text: Texts
    classes: Ints
    initial: Ints
    """The code of its first letter: see `_letters_code`."""
    code: Ints
    given_name: Ints
    """Forms of one given name have one number; other words have -1."""
    unit: Ints
    """Likewise for the names of a unit of measure."""
    families: Ints
    """The codes of the families of opposites that it is in, padded with -1."""
    common: Floats
    proper: Floats
    spellings: Floats
    leading: Floats
    trailing: Floats


class Names(NamedTuple):
    """One row per name. Equal codes mean equal text, and -1 that there is none."""

    words: NDArray[np.int32]
    size: Ints
    text: Texts
    """The core words, joined."""
    acronyms: Ints
    """The codes of three acronyms that it may have."""
    length: Ints
    form: Ints
    stemmed: Ints
    skeleton: Ints
    numbers: Ints
    symbols: Ints
    legal_form: Ints
    code: Ints
    """Its own code, if it can be an acronym."""
    case: Ints
    """0: lower case; 1: a capital, as at the start of a sentence; 2: capitalized; 3: all capitals."""
    traits: Ints

    def take(self, rows: Ints | Bools) -> "Names":
        return Names(*(column[rows] for column in self))  # type: ignore[arg-type]


def name_table(spellings: Sequence[str], statistics: Statistics) -> tuple[Names, Vocabulary]:
    word_ids = {"": 0}
    words = np.zeros((len(spellings), MOST_WORDS), dtype=np.int32)
    text = np.empty(len(spellings), dtype=object)
    codes = array("q")
    for row, spelling in enumerate(spellings):
        name = parse(spelling)
        words[row, : len(name.core)] = [word_ids.setdefault(word, len(word_ids)) for word in name.core]
        text[row] = letters = "".join(name.core)
        codes.extend(_describe(spelling, name, letters))
    table = np.asarray(codes).reshape(-1, 13)
    names = Names(words, np.count_nonzero(words, axis=1), text, table[:, :3], *table[:, 3:].T)
    return names, _vocabulary(list(word_ids), statistics)


def excerpt(names: Names, vocabulary: Vocabulary, rows: Ints) -> tuple[Names, Vocabulary]:
    """Some rows of a table, with only the words that they use."""
    names = names.take(rows)
    used = distinct(np.append(names.words, 0))
    words = np.searchsorted(used, names.words).astype(np.int32)
    return names._replace(words=words), Vocabulary._make(column[used] for column in vocabulary)


def _describe(spelling: str, name: Name, text: str) -> tuple[int, ...]:
    """The fields of `Names` from `acronyms` on."""
    is_plain = text.isalpha() or not text
    letters = joined(name.tokens)
    return (
        *[*map(_letters_code, sorted(initials(name))), -1, -1, -1][:3],
        len(text),
        _text_code(letters),
        _text_code(name.stemmed),
        _text_code(skeleton(text) if text.isalpha() else ""),
        _text_code(_numbers(name.core)),
        _text_code(text if _is_address(spelling) else "" if is_plain else "".join(_SYMBOLS.findall(text))),
        _text_code(name.legal_form),
        _letters_code(letters) if len(name.tokens) in (1, len(letters)) else -1,
        3 if spelling.isupper() else 2 if is_capitalized(spelling) else int(spelling[:1].isupper()),
        _traits(spelling, name),
    )


def _is_address(spelling: str) -> bool:
    """Of mail or the web. Every letter of one counts as a symbol does."""
    return " " not in spelling and ("@" in spelling[1:] or "://" in spelling)


def _text_code(text: str) -> int:
    """Only ever compared within one table, so the hash seed does not matter."""
    return abs(hash(text)) >> 1 if text else -1


def _numbers(core: list[str]) -> str:
    """What numbers a name: digits, dates, magnitudes, a closing letter, junior or senior."""
    found = [digits for word in core if not word.isalpha() for digits in _DIGITS.findall(word)]
    found += [word for word in core if _ROMAN.fullmatch(word)]
    if found and (units := _QUANTIFYING.intersection(core)):
        found = sorted([*found, *units])
    if (
        len(core) > 1
        and len(core[-2]) > 1
        and (core[-1] in ("jr", "sr") or (len(core[-1]) == 1 and core[-1].isascii() and core[-1].isalpha()))
    ):
        found.append(_NUMERALS.get(core[-1], core[-1]))
    return " ".join(found)


def _letters_code(letters: str) -> int:
    """A few Latin letters as a number in base 32, so that arithmetic can spell out initials. Otherwise -1."""
    if len(letters) > 8 or not (letters.isascii() and letters.isalpha()):
        return -1
    code = 0
    for letter in letters:
        code = code * 32 + ord(letter) % 32
    return code


def _traits(spelling: str, name: Name) -> int:
    inner = name.tokens[1:]
    holds = (
        name.title in wordlists.MALE_TITLES,
        name.title in wordlists.FEMALE_TITLES,
        bool(name.title),
        not wordlists.PREPOSITIONS.isdisjoint(inner),
        not wordlists.CONJUNCTIONS.isdisjoint(inner),
        "," in spelling or "(" in spelling,
        bool(_POSSESSIVE.search(spelling)),
        name.tokens[-1][-1:] == "s" != name.stemmed[-1:],
        spelling[:4].lower().startswith(("the ", "a ", "an ")),
        "without" in name.tokens,
        "over" in name.tokens,
        "under" in name.tokens,
    )
    return sum([1 << bit for bit, found in enumerate(holds) if found])


_CLASSES = {
    Class.MALE: MALE_NAMES.keys(),
    Class.FEMALE: FEMALE_NAMES.keys(),
    Class.COMPASS: wordlists.COMPASS,
    Class.CONTRAST: wordlists.CONTRASTS,
    Class.NEGATION: wordlists.NEGATIONS,
    Class.PLACE: {noun for noun, kind in NOUN_KINDS.items() if kind == kinds("L")},
    Class.INSTITUTION: {noun for noun, kind in NOUN_KINDS.items() if kind & kinds("O")},
    Class.OTHER_KIND: {noun for noun, kind in NOUN_KINDS.items() if not kind & kinds("LO")},
}


def _family_codes(word: str) -> list[int]:
    codes = [_text_code(family) for family in families(word)]
    return codes + [-1] * (MOST_FAMILIES - len(codes))


def _vocabulary(words: list[str], statistics: Statistics) -> Vocabulary:
    members = {flag: [word in listed for word in words] for flag, listed in _CLASSES.items()}
    members[Class.LETTER] = [len(word) == 1 and word.isalpha() for word in words]
    members[Class.NUMBER] = [not word.isalpha() and bool(_DIGITS.search(word)) for word in words]
    return Vocabulary(
        np.array(words, dtype=object),
        np.sum([np.array(found) * int(flag) for flag, found in members.items()], axis=0),
        np.array([_letters_code(word[:1]) for word in words], dtype=np.int64),
        np.array([_letters_code(word) for word in words], dtype=np.int64),
        column_of(MALE_NAMES.get(word) or FEMALE_NAMES.get(word) for word in words).codes,
        column_of(map(UNITS.get, words)).codes,
        np.array([_family_codes(word) for word in words], dtype=np.int64),
        *[np.array([lexicon()[use].get(word, 0) for word in words], dtype=np.float64) for use in ("common", "proper")],
        *[counts(statistics, table, words) for table in ("words", "leading", "trailing")],
    )
