"""The evidence in the triples of two sets of mentions, for many pairs at once."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from okbgraph.arrays import Bools, Floats, Ints, number_rows, slices
from okbgraph.corpus import column_of
from okbgraph.nouns.default.background import counts
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.cues import ANY_KIND, KINDS, Link
from okbgraph.nouns.default.uses import Uses, entries, incidence
from okbgraph.nouns.statistics import relation_key
from okbgraph.nouns.wordlists import FUNCTION_WORDS
from okbgraph.nouns.words import content_words, relation_words

_MOST_ENDS = 200
_MOST_NEIGHBOUR_WORDS = 8
_PAIRS_PER_STEP = 20_000


class Bag(NamedTuple):
    """Which words each row has."""

    matrix: csr_array
    words: list[str]


def bag_of(texts: list[str], split: Callable[[str], Iterable[str]]) -> Bag:
    found = [list(split(text)) for text in texts]
    words, codes = column_of(word for row in found for word in row)
    rows = np.repeat(np.arange(len(found)), [len(row) for row in found])
    return Bag(incidence(rows, codes, (len(found), len(words))), words)


def overlap(left: csr_array, right: csr_array, a: Ints, b: Ints, weights: Floats | None = None) -> Floats:
    """The weighted dot product of row a[i] of `left` and row b[i] of `right`."""
    weights = np.ones(left.shape[1]) if weights is None else weights
    parts = [left[a[part]].multiply(right[b[part]]) @ weights for part in slices(len(a), _PAIRS_PER_STEP)]
    return np.concatenate([np.empty(0), *parts])


class Profiles:
    """What the triples say of each row of `members`, a set of mentions. Of a hub, its first triples by id."""

    def __init__(self, uses: Uses, members: csr_array) -> None:
        self._uses, self._task, self._members = uses, uses.task, members
        self._all_ends = members @ uses.of_mention
        self._all_ends.sort_indices()
        row, end = entries(self._all_ends)
        self.triples = np.bincount(row, minlength=members.shape[0])
        self.stated = np.bincount(row[end % 2 == 0], minlength=members.shape[0])
        sampled = np.arange(len(row)) - self._all_ends.indptr[row] < _MOST_ENDS
        self._row, self._end = row[sampled], end[sampled]
        self._far, self._far_index = np.unique(uses.spelling[self._end ^ 1], return_inverse=True)
        self._relations, self._relation_index = np.unique(
            self._task.corpus.relation.codes[self._end // 2], return_inverse=True
        )
        self._phrases = [self._task.corpus.relation.values[code] for code in self._relations.tolist()]
        self._neighbour = uses.form[self._far][self._far_index]
        relation = self._relations[self._relation_index]
        self._role = self._task.predicate[relation] * 2 + (self._end % 2 ^ self._task.backwards[relation])

    def _matrix(self, *columns: Ints) -> tuple[csr_array, Ints]:
        """Which combinations of the columns each row has, and one end with each combination. -1 is none."""
        code, first = number_rows(*columns)
        missing = np.min(columns, axis=0) < 0
        return incidence(self._row, np.where(missing, -1, code), (len(self.triples), len(first))), first

    def _bag(self, index: Ints, bag: Bag, ends: Bools | slice = slice(None)) -> Bag:
        """The words of each row, given those of the things that its ends index."""
        found = incidence(self._row[ends], index[ends], (len(self.triples), bag.matrix.shape[0])) @ bag.matrix
        found.sort_indices()
        return Bag(found.sign(), bag.words)

    @cached_property
    def _far_words(self) -> Bag:
        spellings, nameless = self._task.corpus.spellings, self._task.mentions.nameless
        texts = ["" if nameless[far] else spellings[far] for far in self._far.tolist()]
        return bag_of(texts, lambda text: content_words(text[:100])[:_MOST_NEIGHBOUR_WORDS])

    @cached_property
    def neighbour_words(self) -> Bag:
        return self._bag(self._far_index, self._far_words)

    @cached_property
    def word_rarity(self) -> Floats:
        """Of `neighbour_words`: near 1 for a word used twice, and falling with its use."""
        return 2 / np.log2(2 + np.maximum(counts(self._task.statistics, "uses", self._far_words.words), 2))

    @cached_property
    def relation_words(self) -> Bag:
        words = bag_of(self._phrases, lambda phrase: set(relation_words(phrase)) - FUNCTION_WORDS)
        return self._bag(self._relation_index, words)

    @cached_property
    def facts(self) -> tuple[csr_array, Ints]:
        return self._matrix(self._role, self._neighbour)

    @cached_property
    def _holders(self) -> tuple[Floats, Floats]:
        """Per end: how many subjects have its relation, and how many of them have it more than once."""
        keys = [relation_key(phrase) for phrase in self._phrases]
        holders, repeaters = (counts(self._task.statistics, table, keys) for table in ("holders", "repeaters"))
        return holders[self._relation_index], repeaters[self._relation_index]

    def share_in_common(self, a: Ints, b: Ints) -> Floats:
        """Of the facts of the side with more."""
        facts = self.facts[0]
        count = facts.sum(axis=1)
        return overlap(facts, facts, a, b) / np.maximum(np.maximum(count[a], count[b]), 1)

    def features(self, a: Ints, b: Ints) -> Features:
        def cosine(matrix: csr_array, weights: Floats) -> Floats:
            size = matrix @ weights
            return overlap(matrix, matrix, a, b, weights) / np.sqrt(np.maximum(size[a] * size[b], 1e-9))

        far_rarity = np.zeros(len(self._far))
        far, word = entries(self._far_words.matrix)
        np.maximum.at(far_rarity, far, self.word_rarity[word])
        rarity = far_rarity[self._far_index]
        (facts, fact_end), (neighbours, neighbour_end) = self.facts, self._matrix(self._neighbour)
        roles, role_end = self._matrix(self._role)
        fact_counts, shared_facts = facts.sum(axis=1), overlap(facts, facts, a, b)
        corpus, relation = self._task.corpus, self._relations[self._relation_index]
        source, sentence = corpus.source.codes[self._end // 2], corpus.sentence.codes[self._end // 2]
        origin = np.where(source >= 0, 2 * source, 2 * sentence + 1)
        origins, said_together = self._matrix(origin)[0], self._matrix(origin, self._role, self._neighbour)[0]
        identifies = np.where(
            self._end % 2,
            self._uses.one_value[relation] & self._uses.one_holder[relation],
            self._uses.one_holder[relation],
        )
        words, verbs = self.neighbour_words.matrix, self.relation_words.matrix
        role_rarity = np.zeros(roles.shape[1])
        np.maximum.at(role_rarity, number_rows(self._role)[0], 1 / np.log2(2 + self._holders[0]))
        return {
            "short name's triples": self.triples[a],
            "long name's triples": self.triples[b],
            "short name as subject": self.stated[a] / np.maximum(self.triples[a], 1),
            "long name as subject": self.stated[b] / np.maximum(self.triples[b], 1),
            "shared facts": shared_facts,
            "rare shared facts": overlap(facts, facts, a, b, rarity[fact_end]),
            "share of facts in common": shared_facts / np.maximum(np.minimum(fact_counts[a], fact_counts[b]), 1),
            "rare shared neighbours": overlap(neighbours, neighbours, a, b, rarity[neighbour_end]),
            "likeness of neighbours": cosine(neighbours, rarity[neighbour_end]),
            "rare shared neighbour words": overlap(words, words, a, b, self.word_rarity**2),
            "likeness of neighbour words": cosine(words, self.word_rarity**2),
            "likeness of relations": cosine(roles, role_rarity),
            "likeness of relation words": cosine(verbs, np.ones(verbs.shape[1])),
            "shared facts that identify": overlap(facts, facts, a, b, identifies[fact_end] * 1.0),
            "same source": overlap(origins, origins, a, b) > 0,
            "facts shared within a source": overlap(said_together, said_together, a, b),
        }

    def links(self, a: Ints, b: Ints) -> Ints:
        """The strongest `Link` of the triples that have one of each pair at either end."""
        row, end = entries(self._all_ends)
        strongest = np.zeros(len(a), dtype=np.int64)
        for link in list(Link)[1:]:
            far = np.where(self._uses.link[end // 2] == link, self._uses.mention[end ^ 1], -1)
            reached = incidence(row, far, self._members.shape) @ self._members.T
            strongest[_at(reached, a, b) > 0] = link
        return strongest

    def kind_doubts(self) -> Floats:
        """Per row and kind of thing: the share of its telling triples that rule the kind out."""
        kinds = self._uses.kinds[self._end]
        telling = np.bincount(self._row, kinds != ANY_KIND, len(self.triples))
        against = [np.bincount(self._row, kinds >> bit & 1 == 0, len(self.triples)) for bit in range(len(KINDS))]
        return np.column_stack(against) / (telling[:, None] + 0.5)

    def type_agreement(self, a: Ints, b: Ints) -> Ints:
        """1 where the given types agree, -1 where they conflict, and 0 where a side has none."""
        codes, index = np.unique(self._uses.type_codes[self._end], return_inverse=True)
        classes = [" ".join(self._uses.type_classes[code]) if code >= 0 else "" for code in codes.tolist()]
        types = self._bag(index, bag_of(classes, str.split)).matrix
        typed = types.sum(axis=1) > 0
        return np.where(overlap(types, types, a, b) > 0, 1, -1) * (typed[a] & typed[b])

    def conflicts(self, a: Ints, b: Ints) -> tuple[Features, Bools]:
        """Relations for which two subjects have no value in common, and whether that rules the pair out."""
        holders, repeaters = self._holders
        stated = (self._end % 2 == 0) & (self._neighbour >= 0)
        role, count = number_rows(self._role)[0], len(np.unique(self._role))
        value = self._values(role, stated)
        agreed = incidence(np.arange(len(value.role)), value.role, (len(value.role), count))
        worded = self._uses.one_value[self._relations][self._relation_index]
        counted = (holders >= 5) & (repeaters <= 0.05 * holders)
        declared = {relation_key(phrase) for phrase in self._task.hints.functions}
        is_declared = np.array(
            [relation_key(phrase) in declared for phrase in self._phrases] if declared else False, dtype=bool
        )
        firm = counted & (value.is_number | ((holders >= 12) & (repeaters <= 0.02 * holders)))
        one_to_one = self._uses.one_holder[self._relations][self._relation_index]
        firm |= worded & (value.is_number | one_to_one) | (is_declared[self._relation_index] if declared else False)

        def unmatched(ends: Bools) -> Floats:
            held = incidence(
                self._row, np.where(ends & stated & ~value.is_measure, role, -1), (len(self.triples), count)
            )
            both = held[a].multiply(held[b])
            matched = (value.matrix[a].multiply(value.matrix[b]) @ agreed).sign()
            return both.sum(axis=1) - both.multiply(matched).sum(axis=1)

        features = {
            "differing values": unmatched(stated),
            "differing values of a function": unmatched(counted),
            "differing values of a unique property": unmatched(worded),
        }
        return features, unmatched(firm) > 0

    def _values(self, role: Ints, stated: Bools) -> "_Values":
        """Values agree if they share a word. Of a value with a year or other number, only that counts."""
        far, word = entries(self._far_words.matrix)
        words = self._far_words.words
        weight = np.array([_weight_as_value(text) for text in words], dtype=np.int64)[word]
        heaviest = np.zeros(len(self._far), dtype=np.int64)
        np.maximum.at(heaviest, far, weight)
        telling = incidence(far, np.where(weight == heaviest[far], word, -1), self._far_words.matrix.shape)
        end, word = entries(diags_array(stated.astype(np.float32)).tocsr() @ telling[self._far_index])
        column, first = number_rows(role[end], word)
        of_end = heaviest[self._far_index]
        matrix = incidence(self._row[end], column, (len(self.triples), len(first)))
        return _Values(matrix, role[end][first], of_end > 0, of_end == _MEASURE)


class _Values(NamedTuple):
    matrix: csr_array
    role: Ints
    """Of each column."""
    is_number: Bools
    """Per end."""
    is_measure: Bools


_MEASURE = 3


def _weight_as_value(word: str) -> int:
    """0 for a word, 1 for a number, 2 for a year, and `_MEASURE` for a decimal, on which sources seldom agree."""
    if word.isalpha() or not any(map(str.isdigit, word)):
        return 0
    return _MEASURE if "." in word else 2 if len(word) == 4 and word.isdigit() else 1


def _at(matrix: csr_array, rows: Ints, columns: Ints) -> Floats:
    return np.asarray(matrix[rows, columns]) if len(rows) else np.empty(0)
