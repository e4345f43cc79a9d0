"""Pairs of names, aligned word by word: what the features of names are computed from."""

import json
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from importlib.resources import files
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.corpus import column_of
from okbgraph.core.joins import ragged
from okbgraph.language.abbreviations import LONGEST_ABBREVIATION, abbreviation_fit
from okbgraph.language.alignment import Alignment, Match, align
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Name, Part, parse
from okbgraph.language.stems import ENGLISH
from okbgraph.language.wordlists import word_heads
from okbgraph.nouns.kinds import kinds_of_names

OMISSIONS = "omissions.json"
_SHORTEST_STEM = 3


class Vocabulary:
    """What is known about some words."""

    def __init__(self, words: list[str]) -> None:
        self.words = words
        self.frequency: Floats = lexicon().word_frequency(words)
        self.given_name: Ints = lexicon().given_name(words)
        self.family_name: Bools = lexicon().family_name(words)
        self.organization: Bools = np.array([word in word_heads("organization_words") for word in words], dtype=bool)

    def omission(self, place: str) -> Floats:
        """The log-odds that a name means the same without the word, where it stands `before` or `after` the rest."""
        table = _omissions()[place]
        return np.array([table.get(word, 0.0) for word in self.words])


class Words(NamedTuple):
    """Every word on one side of every pair."""

    pairs: int
    pair: Ints
    at: Ints
    word: Ints
    part: Ints
    match: Ints

    @property
    def matched(self) -> Bools:
        return (self.match != Match.NONE) & (self.match != Match.CLOSEST)

    @property
    def naming(self) -> Bools:
        return (self.part == Part.CORE) | (self.part == Part.AFTER_COMMA)

    def extra(self, *parts: Part) -> Bools:
        """The words of these parts that nothing on the other side answers to."""
        return (self.match == Match.NONE) & np.isin(self.part, parts)

    def number_of(self, where: Bools) -> Ints:
        return np.bincount(self.pair[where], minlength=self.pairs)

    def highest(self, values: NDArray[Any], where: Bools, otherwise: float) -> Floats:
        found = np.full(self.pairs, -np.inf)
        np.maximum.at(found, self.pair[where], values[where].astype(np.float64))
        return np.where(np.isinf(found), otherwise, found)

    def lowest(self, values: NDArray[Any], where: Bools, otherwise: float) -> Floats:
        return -self.highest(-values.astype(np.float64), where, -otherwise)


class NamePairs:
    def __init__(self, shorts: Sequence[str], longs: Sequence[str], language: Callable[[int], str]) -> None:
        """`language` is that of a pair, by its position."""
        texts, codes = column_of(chain(shorts, longs))
        self.names: list[Name] = [parse(text) for text in texts]
        self.short, self.long = np.split(np.asarray(codes), 2)
        self._language = language

    def __len__(self) -> int:
        return len(self.short)

    def of_names(self, value: Callable[[Name], Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """A value of each pair's shorter name, and of its longer name."""
        found = np.array([value(name) for name in self.names])
        return found[self.short], found[self.long]

    @cached_property
    def both(self) -> list[tuple[Name, Name]]:
        return [(self.names[a], self.names[b]) for a, b in zip(self.short.tolist(), self.long.tolist(), strict=True)]

    @cached_property
    def alignments(self) -> list[Alignment]:
        return [self._aligned(at, *names) for at, names in enumerate(self.both)]

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self._words.values)

    @cached_property
    def sides(self) -> tuple[Words, Words]:
        return self._side(self.short, 0), self._side(self.long, 1)

    @cached_property
    def closest(self) -> tuple[list[str], list[str]]:
        """The most alike of the words that do not match, or empty strings."""
        found = [alignment.closest or ("", "") for alignment in self.alignments]
        return [first for first, _ in found], [second for _, second in found]

    @cached_property
    def has_closest(self) -> Bools:
        return np.array([word != "" for word in self.closest[0]], dtype=bool)

    @cached_property
    def letters(self) -> tuple[list[str], list[str]]:
        """Of the words that do the naming, in Latin letters."""
        latin = [anyascii("".join(name.core)).lower() for name in self.names]
        return [latin[at] for at in self.short.tolist()], [latin[at] for at in self.long.tolist()]

    @cached_property
    def abbreviation(self) -> Ints:
        """How well the shorter name, if it is one word, abbreviates the longer."""
        words = [_as_one_word(name) for name in self.names]
        found = zip(self.short.tolist(), self.both, strict=True)
        return np.array([words[at] != "" and abbreviation_fit(words[at], long) for at, (_, long) in found], dtype=int)

    @cached_property
    def kinds(self) -> Ints:
        """Per name."""
        return kinds_of_names(self.names)

    @cached_property
    def _words(self) -> Any:
        return column_of(word for name in self.names for word in name.words)

    def _aligned(self, at: int, short: Name, long: Name) -> Alignment:
        found = align(short, long)
        may_be_inflected = found.closest and found.closest[0][:_SHORTEST_STEM] == found.closest[1][:_SHORTEST_STEM]
        language = self._language(at) if may_be_inflected else ENGLISH
        return found if language == ENGLISH else align(short, long, language)

    def _side(self, name: Ints, side: int) -> Words:
        lengths = np.array([len(name.words) for name in self.names], dtype=np.int64)
        parts = np.fromiter(chain.from_iterable(name.parts for name in self.names), dtype=np.int64)
        pair, at = ragged(lengths[name])
        position = (np.cumsum(lengths) - lengths)[name][pair] + at
        matches = chain.from_iterable(found.long if side else found.short for found in self.alignments)
        return Words(len(self), pair, at, self._words.codes[position], parts[position], np.fromiter(matches, np.int64))


def _as_one_word(name: Name) -> str:
    """The letters of what may be an abbreviation, such as `5-FU`."""
    letters = "".join(name.core)
    is_compact = len(name.core) == 1 or " " not in name.text
    return letters if is_compact and len(letters) <= LONGEST_ABBREVIATION and not name.exact else ""


@cache
def _omissions() -> dict[str, dict[str, float]]:
    return json.loads(files(__package__).joinpath("models", OMISSIONS).read_text(encoding="utf-8"))
