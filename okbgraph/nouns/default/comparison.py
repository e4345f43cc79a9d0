"""The evidence in two names, for many pairs at once."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import OSA, JaroWinkler, LCSseq, Prefix
from rapidfuzz.process import cpdist

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.nouns.default.background import Rates
from okbgraph.nouns.default.names import Class, Names, Texts, Trait, Vocabulary
from okbgraph.nouns.wordlists import SHORT_FORMS

Features = dict[str, NDArray[Any]]

_RARE = 4


def shorter_first(names: Names, a: Ints, b: Ints) -> tuple[Ints, Ints]:
    """Each pair with its shorter name first. Rows are in the order of their names, which breaks ties."""
    rank = (names.size * 1000 + names.length) * 2 + (names.legal_form >= 0)
    swap = (rank[a] > rank[b]) | ((rank[a] == rank[b]) & (a > b))
    return np.where(swap, b, a), np.where(swap, a, b)


def _measure(scorer: Callable[..., Any], a: Texts, b: Texts) -> Floats:
    return cpdist(a.tolist(), b.tolist(), scorer=scorer, dtype=np.float64) if len(a) else np.empty(0)


class Side:
    """One name of each pair, and its words that the other name lacks."""

    def __init__(self, names: Names, other: Names, vocabulary: Vocabulary) -> None:
        self.names, self.vocabulary = names, vocabulary
        words, rows = names.words, np.arange(len(names.size))
        self.shared = np.zeros(words.shape, dtype=bool)
        for column in other.words.T:
            self.shared |= words == column[:, None]
        self.shared &= words > 0
        self.extra = np.where(self.shared, 0, words)
        self.extras = np.count_nonzero(self.extra, axis=1)
        self.first_extra = self.extra[rows, (self.extra > 0).argmax(axis=1)]
        self.first, self.last = words[:, 0], words[rows, names.size - 1]
        self.first_shared, self.last_shared = self.shared[:, 0], self.shared[rows, names.size - 1]

    def has(self, trait: Trait) -> Bools:
        return self.names.traits & int(trait) > 0

    def begins_with(self, word_class: Class) -> Bools:
        return self.vocabulary.classes[self.first] & int(word_class) > 0

    def adds(self, word_class: Class) -> Bools:
        return self._extra_classes & int(word_class) > 0

    @cached_property
    def _extra_classes(self) -> Ints:
        return np.bitwise_or.reduce(self.vocabulary.classes[self.extra], axis=1)

    @cached_property
    def extra_initials(self) -> Ints:
        code = np.zeros(len(self.extra), dtype=np.int64)
        for column in self.extra.T:
            code = np.where(column > 0, code * 32 + self.vocabulary.initial[column], code)
        return code


class Comparison:
    """Pairs of names, the shorter of each first."""

    def __init__(self, short: Names, long: Names, vocabulary: Vocabulary) -> None:
        self.short, self.long = Side(short, long, vocabulary), Side(long, short, vocabulary)
        self.vocabulary = vocabulary
        self.same_stems = short.stemmed == long.stemmed
        self.parsed = (short.size > 0) & (long.size > 0)
        self.shared_words = short.size - self.short.extras

    @cached_property
    def acronym(self) -> Ints:
        """3: the initials; 2: the initials of the words that differ; 1: other letters of the name, in order."""
        short, long = self.short.names, self.long.names
        whole = (short.code > 32) & (long.acronyms == short.code[:, None]).any(axis=1)
        letters = np.where(self.short.extras == 1, self.vocabulary.code[self.short.first_extra], -1)
        in_part = (self.long.extras > 1) & (letters == self.long.extra_initials)
        starts_alike = self.vocabulary.initial[self.short.first] == self.vocabulary.initial[self.long.first]
        loose = (short.code > 32) & (short.length <= 6) & (long.size > 1) & starts_alike & (self.shared_words == 0)
        return np.select([whole, in_part, loose & (self._kept_letters == short.length)], [3, 2, 1], 0)

    @cached_property
    def _kept_letters(self) -> Floats:
        return _measure(LCSseq.similarity, self.short.names.text, self.long.names.text)

    @cached_property
    def edits(self) -> Floats:
        return _measure(OSA.distance, self.short.names.text, self.long.names.text)

    @cached_property
    def extra_likeness(self) -> Floats:
        """How alike the first differing words are, counting an initial, a clipped word or a nickname as 1."""
        a, b = self.short.first_extra, self.long.first_extra
        text, given = self.vocabulary.text, self.vocabulary.given_name
        likeness = np.zeros(len(a))
        both = np.flatnonzero((a > 0) & (b > 0))
        a, b = a[both], b[both]
        lengths = np.fromiter(map(len, text), dtype=np.int64, count=len(text))
        clipped = _measure(Prefix.similarity, text[a], text[b]) == np.minimum(lengths[a], lengths[b])
        variant = (clipped & (self.shared_words[both] > 0)) | ((given[a] >= 0) & (given[a] == given[b]))
        likeness[both] = np.where(variant, 1, _measure(JaroWinkler.similarity, text[a], text[b]))
        return likeness

    @cached_property
    def contained(self) -> Bools:
        """The longer name has every word of the shorter."""
        return self.parsed & (self.short.extras == 0)

    @cached_property
    def related(self) -> Bools:
        """One name can be a form of the other."""
        close = self.edits <= 0.3 * self.long.names.length
        close |= (self.short.names.skeleton >= 0) & (self.short.names.skeleton == self.long.names.skeleton)
        variant = (self.short.extras == 1) & (self.extra_likeness >= 0.85)
        return self.same_stems | (self.parsed & (self.contained | (self.acronym > 0) | close | variant))

    @cached_property
    def misspelled_part(self) -> Bools:
        """The shorter name is nearly the last word of the longer."""
        text, short, long = self.vocabulary.text, self.short, self.long
        alike = _measure(OSA.normalized_similarity, text[short.last], text[long.last]) >= 0.8
        return alike & (short.names.size == 1) & (long.names.size > 1)

    @cached_property
    def contracted(self) -> Bools:
        """Beside several shared words, a short word with the same initial stands for a longer one."""
        short, long, words = self.short.first_extra, self.long.first_extra, self.vocabulary
        brief = np.array([len(word) <= 3 or word in SHORT_FORMS.values() for word in words.text], dtype=bool)
        return (self.shared_words > 1) & (brief[short] != brief[long]) & (words.initial[short] == words.initial[long])

    @property
    def hints(self) -> Ints:
        """Slight reasons to compare names that are not `related`: shared words, rare ones twice, and shared letters."""
        short = self.short
        rare = (short.shared & (self.vocabulary.spellings[short.names.words] <= _RARE)).any(axis=1)
        lettered = self._kept_letters >= np.maximum(0.7 * short.names.length, 3)
        inside = (self._kept_letters == short.names.length) & (short.names.length >= 5)
        return self.shared_words + rare + (lettered & (self.shared_words == 0)) + inside

    @cached_property
    def clash(self) -> Bools:
        """The names overlap, and each has a word that the other has no form of."""
        return (
            (self.shared_words > 0)
            & ~self.contained
            & (self.extra_likeness < 0.85)
            & (self.acronym == 0)
            & ~self.same_stems
        )

    def features(self, rates: Rates) -> Features:
        short, long = self.short, self.long
        a, b = short.names, long.names
        # Case means something else where nearly all is lower case, so there it is counted from -4.
        uncased = 0 if rates.cased else -4
        return {
            "rate of short forms": np.full(len(a.size), rates.short_forms),
            "store keeps case": np.full(len(a.size), rates.cased),
            "same but for plural": self.same_stems,
            "plural": short.has(Trait.PLURAL) * 1 + long.has(Trait.PLURAL) * 2,
            "short name's case": a.case + uncased,
            "long name's case": b.case + uncased,
            "short name's article": short.has(Trait.ARTICLE),
            "long name's article": long.has(Trait.ARTICLE),
            "short name's words": a.size,
            "long name's words": b.size,
            "short name's length": a.length,
            "edits": self.edits,
            "spelling likeness": 1 - self.edits / np.maximum(b.length, 1),
            "letters kept": self._kept_letters / np.maximum(a.length, 1),
            "common beginning": _measure(Prefix.similarity, a.text, b.text) / np.maximum(a.length, 1),
            "same initial": self.vocabulary.initial[short.first] == self.vocabulary.initial[long.first],
            "same consonants": (a.skeleton >= 0) & (a.skeleton == b.skeleton),
            "acronym": self.acronym,
            "title": short.has(Trait.TITLE) * 1 + long.has(Trait.TITLE) * 2,
            "legal form": (a.legal_form >= 0) * 1
            + (b.legal_form >= 0) * 1
            + ((a.legal_form >= 0) & (a.legal_form == b.legal_form)),
            "number on one side": (a.numbers >= 0) != (b.numbers >= 0),
            "same number": (a.numbers >= 0) & (a.numbers == b.numbers),
            **{
                f"added {trait.name.lower()}": long.has(trait) != short.has(trait)  # type: ignore[union-attr]
                for trait in (Trait.PREPOSITION, Trait.CONJUNCTION, Trait.QUALIFIER, Trait.POSSESSIVE)
            },
            **self._overlap_features(),
            **self._rarity_features(),
        }

    def _overlap_features(self) -> Features:
        short, long = self.short, self.long
        return {
            "shared words": self.shared_words,
            "short name's other words": short.extras,
            "long name's other words": long.extras,
            "likeness of other words": self.extra_likeness,
            "first word shared": long.first_shared,
            "last word shared": long.last_shared,
            "long name has a given name": long.begins_with(Class.GIVEN),
            "short name has a given name": short.begins_with(Class.GIVEN),
            "added given name": long.adds(Class.GIVEN),
            "added initial": long.adds(Class.LETTER) | short.adds(Class.LETTER),
            "added contrast": long.adds(Class.CONTRAST),
            "added place noun": long.adds(Class.PLACE),
            "added institution noun": long.adds(Class.INSTITUTION),
            "added class noun": long.adds(Class.OTHER_KIND),
        }

    def _rarity_features(self) -> Features:
        short, long, words = self.short, self.long, self.vocabulary

        def least(values: Floats, of: NDArray[np.int32]) -> Floats:
            """-1 where there is no word."""
            lowest = np.where(of > 0, values[of], np.inf).min(axis=1)
            return np.where(np.isinf(lowest), -1, lowest)

        shared = np.where(short.shared, short.names.words, 0)
        weight = 1 / np.log(2 + words.spellings) * (np.arange(len(words.text)) > 0)
        in_both = weight[shared].sum(axis=1)
        ordinary = words.common - words.proper
        return {
            "rare word overlap": in_both
            / np.maximum(in_both + weight[short.extra].sum(axis=1) + weight[long.extra].sum(axis=1), 1e-9),
            "names with the shared word": least(words.spellings, shared),
            "subjects with the shared word": least(words.leading + words.trailing, shared),
            "subjects that end alike": words.trailing[short.last],
            "names with the added word": least(words.spellings, long.extra),
            "short name is common English": least(words.common, short.names.words),
            "short name is a known name": least(words.proper, short.names.words),
            "short name is ordinary": least(ordinary + 20, short.names.words),
            "added word is common English": least(words.common, long.extra),
            "added word is a known name": least(words.proper, long.extra),
            "replaced word is known": least(np.maximum(words.common, words.proper), short.extra),
            "both words are known": np.minimum(
                *(least(np.maximum(words.common, words.proper), side.extra) for side in (short, long))
            ),
            "last word is ordinary": ordinary[long.last],
        }
