"""The built-in lexicon: well-known things under all their names, and facts about single words.

training/lexicon builds the files in lexicon_data/. Look-ups take lists and give arrays. `names` are as written;
`words` are tokens.
"""

import re
from collections.abc import Sequence
from enum import IntEnum, IntFlag
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from okbgraph.language.hash_table import HashTable
from okbgraph.language.stems import stem
from okbgraph.language.tokens import joined, tokens

FOLDER = Path(__file__).parent / "lexicon_data"

LANGUAGES = {
    "en": "english", "de": "german", "fr": "french", "es": "spanish", "it": "italian", "pt": "portuguese",
    "nl": "dutch", "ru": "russian", "sv": "swedish", "da": "danish", "nb": "norwegian", "fi": "finnish",
    "pl": "polish", "ro": "romanian", "hu": "hungarian", "tr": "turkish", "id": "indonesian", "ca": "catalan",
    "lt": "lithuanian",
}  # fmt: skip
"""The languages whose words are counted, with Snowball's name for each."""

_ARTICLE = re.compile(r"\s*(?:the|an?)[\s_]+(?=\w\w)", re.IGNORECASE)


class Kind(IntEnum):
    COUNTRY = 0
    REGION = 1
    CITY = 2
    OTHER_PLACE = 3
    PERSON = 4
    ORGANIZATION = 5
    SUBSTANCE = 6
    LANGUAGE = 7
    OTHER_NAMED = 8
    COMMON_NOUN = 9


class Role(IntEnum):
    """What a name is to its entry."""

    PREFERRED = 0
    SYNONYM = 1
    ABBREVIATION = 2
    FORMER = 3
    BRAND = 4
    PART = 5
    """A person's surname or given name alone."""
    TRANSLATION = 6
    DEMONYM = 7
    CODE = 8


class Source(IntEnum):
    WORDNET = 0
    CLDR = 1
    ISO_3166 = 2
    GEONAMES = 3
    FACTBOOK = 4
    RIGOUR = 5
    WIKIPEDIA = 6
    WIKTIONARY = 7
    JMDICT = 8
    BRANDS = 9
    STOCKS = 10
    DRUGS = 11
    CEDICT = 12
    UNIVERSITIES = 13

    @property
    def printed(self) -> str:
        return (
            "WordNet", "Unicode CLDR", "ISO 3166", "GeoNames", "the World Factbook", "OpenSanctions' territories",
            "Wikipedia", "Wiktionary", "JMdict", "the brand lists", "the stock indices",
            "the drug dictionary", "CC-CEDICT", "the list of universities",
        )[self]  # fmt: skip


class Capitals(IntEnum):
    LOWER = 0
    """Also where the source or the script has no case."""
    CAPITALIZED = 1
    ALL_CAPS = 2

    @classmethod
    def of(cls, name: str) -> "Capitals":
        return cls.ALL_CAPS if name.isupper() else cls.LOWER if name == name.lower() else cls.CAPITALIZED


class Sex(IntFlag):
    MALE = 1
    FEMALE = 2


class WordRelation(IntFlag):
    NICKNAMES = 1
    NAME_VARIANTS = 2
    ANTONYMS = 4
    SYNONYMS = 8
    DERIVED = 16


class Senses(NamedTuple):
    """One element for each name and entry that it may mean, ordered by name, then rank."""

    row: NDArray[np.int64]
    """The name's index."""
    entry: NDArray[np.int64]
    rank: NDArray[np.int64]
    """0 for the name's most common sense, whatever its case."""
    role: NDArray[np.int64]
    source: NDArray[np.int64]
    capitals: NDArray[np.int64]
    """How the source writes the name."""
    by_stem: NDArray[np.bool_]
    """The name is an inflected form of the one that the source has."""


SENSE = np.dtype([("rank", "u1"), ("role", "u1"), ("source", "u1"), ("capitals", "u1"), ("by_stem", "?")])
ENTRY = np.dtype([("kind", "u1"), ("parent", "<i4")])


class Lexicon:
    def __init__(self, folder: Path = FOLDER) -> None:
        def array(name: str) -> NDArray[Any]:
            return np.asarray(np.load(folder / f"{name}.npy", mmap_mode="r"))

        self._names, self._senses = HashTable(array("names")), array("senses")
        self._entries, self._labels, self._label_lengths = array("entries"), array("labels"), array("label_lengths")
        self._words, self._word_pairs = HashTable(array("words")), HashTable(array("word_pairs"))

    def __len__(self) -> int:
        return len(self._entries)

    def senses(self, names: Sequence[str]) -> Senses:
        """What the names may mean, whatever their case, diacritics, punctuation, spacing and leading article."""
        words = [name_words(name) for name in names]
        rows, cells = self._names.find(map(joined, words))
        # English plurals are listed. Other scripts are stemmed, if a name is unknown as it stands.
        known = set(rows.tolist())
        inflected = [i for i, name in enumerate(names) if i not in known and not name.isascii()]
        stemmed = {i: key for i in inflected if (key := stem_key(words[i])) != joined(words[i])}
        stem_rows, stem_cells = self._names.find(stemmed.values())
        by_stem = np.arange(len(rows) + len(stem_rows)) >= len(rows)
        rows = np.concatenate([rows, np.array(list(stemmed), np.int64)[stem_rows]])
        cells = np.concatenate([cells, stem_cells])
        order = np.lexsort((self._senses["rank"][cells], rows))
        found = self._senses[cells[order]]
        rank, role, source, capitals = (found[f].astype(np.int64) for f in ("rank", "role", "source", "capitals"))
        entries = self._names.values_at(cells[order])
        return Senses(rows[order], entries, rank, role, source, capitals, by_stem[order] | found["by_stem"])

    def kind(self, entries: NDArray[np.int64]) -> NDArray[np.int64]:
        return self._entries["kind"][entries].astype(np.int64)

    def parents(self, entries: NDArray[np.int64]) -> NDArray[np.int64]:
        """Each entry's country if it is a place in one, else its hypernym, or -1."""
        return self._entries["parent"][entries].astype(np.int64)

    def label(self, entry: int) -> str:
        start = int(self._label_lengths[:entry].sum())
        return self._labels[start : start + int(self._label_lengths[entry])].tobytes().decode()

    def word_frequency(self, words: Sequence[str]) -> NDArray[np.float64]:
        """The Zipf frequency in the language that uses the word most: 3 is once in a million words, 0 is unknown."""
        return (self._words.get(list(words)) & 127) / 10

    def word_language(self, words: Sequence[str]) -> NDArray[np.int64]:
        """The index in LANGUAGES of the one language that uses the word far more than the others, or -1."""
        return (self._words.get(list(words)) >> 7 & 31) - 1

    def given_name(self, words: Sequence[str]) -> NDArray[np.int64]:
        """The Sex flags of the people who bear each word as a given name: 0 if it is none."""
        return self._words.get(list(words)) >> 12 & 3

    def family_name(self, words: Sequence[str]) -> NDArray[np.bool_]:
        return self._words.get(list(words)) >> 14 & 1 > 0

    def word_relations(self, left: Sequence[str], right: Sequence[str]) -> NDArray[np.int64]:
        """The WordRelation flags of each pair, in either order."""
        return self._word_pairs.get([pair_key(a, b) for a, b in zip(left, right, strict=True)])

    def are_nicknames(self, left: Sequence[str], right: Sequence[str]) -> NDArray[np.bool_]:
        return self.word_relations(left, right) & WordRelation.NICKNAMES > 0


@cache
def lexicon() -> Lexicon:
    return Lexicon()


def name_words(name: str) -> list[str]:
    """The tokens of a name without its leading article."""
    article = _ARTICLE.match(name)
    return tokens(name[article.end() :] if article else name)


def stem_key(words: list[str]) -> str:
    """The key of a name whose words in other scripts than Latin may be inflected."""
    return joined([word if word.isascii() else stem(word) for word in words])


def pair_key(a: str, b: str) -> str:
    return f"{a}\t{b}" if a < b else f"{b}\t{a}"
