"""Matches the words of two names, and says what is left over."""

from collections import defaultdict
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from anyascii import anyascii
from rapidfuzz.distance import JaroWinkler

from okbgraph.language.names import Name, Part
from okbgraph.language.stems import ENGLISH, stem
from okbgraph.language.wordlists import word_rows

_MOST_WORDS = 16
_LONGEST_RUN = 6
_NAMING = (Part.CORE, Part.AFTER_COMMA)


class Match(IntEnum):
    NONE = 0
    SAME = 1
    SPACED = 2
    """One word on one side, several on the other."""
    INFLECTED = 3
    LISTED = 4
    """A known short form or translation."""
    DERIVED = 5
    """English words with one stem."""
    ACRONYM = 6
    INITIAL = 7
    CLOSEST = 8
    """Of the words that do not match, the two most alike."""


class Alignment(NamedTuple):
    short: list[Match]
    """Per word of the first name."""
    long: list[Match]
    in_order: bool
    closest: tuple[str, str] | None
    """In Latin letters, if the two scripts differ."""


def align(short: Name, long: Name, language: str = ENGLISH) -> Alignment:
    aligner = _Aligner(short, long)
    aligner.match_equal()
    if aligner.is_open() and aligner.may_match():
        aligner.match_runs(Match.SPACED)
        aligner.match_words(language)
        aligner.match_runs(Match.ACRONYM)
        aligner.match_initials()
    order = [j for _, j in sorted(aligner.links)]
    return Alignment(*aligner.matches, order == sorted(order), aligner.match_closest())


def singular(word: str) -> str:
    """An English word without its plural ending, roughly: enough to compare two words by."""
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    if word.endswith(("sses", "xes", "ches", "shes", "oes")):
        return word[:-2]
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "sui" else word


class _Aligner:
    def __init__(self, *names: Name) -> None:
        self._names = names
        self.matches = ([Match.NONE] * len(names[0].words), [Match.NONE] * len(names[1].words))
        self.links: list[tuple[int, int]] = []

    def is_open(self) -> bool:
        return not all(self.matches[0]) and not all(self.matches[1])

    def may_match(self) -> bool:
        """Unequal words match only if they begin alike or are listed, and in most pairs none are."""
        short, long = ([name.words[at] for at in self._open(side)] for side, name in enumerate(self._names))
        initials = {word[0] for word in short}
        if any(word[0] in initials for word in long):
            return True
        listed = _readings().keys()
        return not listed.isdisjoint(short) and not listed.isdisjoint(long)

    def match_equal(self) -> None:
        others, taken = self._names[1].words, self.matches[1]
        for i, word in enumerate(self._names[0].words):
            if word in others:
                j = next((j for j, other in enumerate(others) if other == word and not taken[j]), None)
                if j is not None:
                    self._link(i, j, Match.SAME)

    def match_words(self, language: str) -> None:
        for i in self._open(0):
            word = self._names[0].words[i]
            for j in self._open(1):
                if match := _word_match(word, self._names[1].words[j], language):
                    self._link(i, j, match)
                    break

    def match_runs(self, match: Match) -> None:
        """A word against a run of words, which it spells in full or by their initials."""
        for side in (0, 1):
            others = self._names[1 - side]
            for i in self._open(side):
                word = self._names[side].words[i]
                for j in self._open(1 - side):
                    if others.words[j][0] == word[0] and (end := self._run_end(word, 1 - side, j, match)):
                        self.matches[1 - side][j:end] = [match] * (end - j)
                        self._link(*((j, i) if side else (i, j)), match)
                        break

    def match_initials(self) -> None:
        """Initials against a given name. A lone letter at the end numbers something instead."""
        for side in (0, 1):
            name, others = self._names[side], self._names[1 - side]
            for i in self._open(side):
                word = name.words[i]
                is_placed = i + 1 < len(name.words) or "," in name.text
                if word.islower() and is_placed and (len(word) == 1 or f"{word[0]}." in name.text.lower()):
                    for j in self._open(1 - side):
                        if others.words[j][0] == word[0] and others.parts[j] is not Part.CONNECTIVE:
                            self._link(*((j, i) if side else (i, j)), Match.INITIAL)
                            break

    def match_closest(self) -> tuple[str, str] | None:
        if not self.is_open():
            return None
        short, long = (
            [(at, name.words[at]) for at in self._open(side) if name.parts[at] in _NAMING]
            for side, name in enumerate(self._names)
        )
        if not short or not long:
            return None
        if short[0][1].isascii() != long[0][1].isascii():
            short, long = ([(at, anyascii(word).lower() or word) for at, word in side] for side in (short, long))
        _, i, j, first, second = max((JaroWinkler.similarity(x, y), i, j, x, y) for i, x in short for j, y in long)
        self.matches[0][i] = self.matches[1][j] = Match.CLOSEST
        return first, second

    def _run_end(self, word: str, side: int, start: int, match: Match) -> int:
        name, rest = self._names[side], word
        for at in range(start, min(start + _LONGEST_RUN, len(name.words))):
            other = name.words[at]
            letters = other if match is Match.SPACED else other[0]
            if self.matches[side][at] or (name.parts[at] is Part.NUMBER and match is Match.SPACED):
                return 0
            if match is Match.SPACED and at > start and singular(rest) == singular(other):
                return at + 1
            if rest.startswith(letters):
                rest = rest[len(letters) :]
            elif match is Match.SPACED or name.parts[at] is not Part.CONNECTIVE:
                return 0
            if not rest:
                return at + 1 if at > start else 0
        return 0

    def _open(self, side: int) -> list[int]:
        return [at for at, match in enumerate(self.matches[side][:_MOST_WORDS]) if not match]

    def _link(self, i: int, j: int, match: Match) -> None:
        self.matches[0][i] = self.matches[1][j] = match
        self.links.append((i, j))


def _word_match(first: str, second: str, language: str) -> Match:
    if first[:2] == second[:2] and first.isalpha():
        if singular(first) == singular(second):
            return Match.INFLECTED
        if stem(first, language) == stem(second, language):
            return Match.DERIVED if language == ENGLISH and first.isascii() else Match.INFLECTED
    readings = _readings()
    if first in readings and not readings[first].isdisjoint(readings.get(second, ())):
        return Match.LISTED
    return Match.NONE


@cache
def _readings() -> dict[str, set[str]]:
    """The full words that a word may stand for, itself among them."""
    readings = defaultdict(set)
    for row in (*word_rows("short_forms"), *word_rows("units")):
        for word in row:
            readings[word].add(row[0])
    return dict(readings)
