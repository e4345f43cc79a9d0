"""The evidence in the triples of two sets of mentions, for many pairs at once."""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.joins import highest
from okbgraph.core.matrices import Bag, bag_of, cells, entries, incidence, overlap
from okbgraph.nouns.default.background import counts
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.cues import ANY_KIND, KINDS, Link
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.statistics import relation_key
from okbgraph.nouns.wordlists import FUNCTION_WORDS
from okbgraph.nouns.words import content_words, relation_words

_MOST_ENDS = 200
_MOST_NEIGHBOUR_WORDS = 8
_TELLING_RARITY = 0.62
"""That of a word with at most seven uses."""


class Profiles:
    """What the triples say of each row of `members`, a set of mentions. Of a hub, its first triples by id."""

    def __init__(self, uses: Uses, members: csr_array) -> None:
        self.uses, self._task, self._members = uses, uses.task, members
        self._all_ends = members @ uses.of_mention
        self._all_ends.sort_indices()
        row, end = entries(self._all_ends)
        self.triples = np.bincount(row, minlength=members.shape[0])
        self.stated = np.bincount(row[end % 2 == 0], minlength=members.shape[0])
        sampled = np.arange(len(row)) - self._all_ends.indptr[row] < _MOST_ENDS
        self.row, self.end = row[sampled], end[sampled]
        """The sampled ends, and whose each is. `far_index`, `relation_index`, `neighbour` and `role` go with them."""
        self._far, self.far_index = np.unique(uses.spelling[self.end ^ 1], return_inverse=True)
        self.relations, self.relation_index = np.unique(
            self._task.corpus.relation.codes[self.end // 2], return_inverse=True
        )
        self.phrases = [self._task.corpus.relation.values[code] for code in self.relations.tolist()]
        self.neighbour = uses.form[self._far][self.far_index]
        relation = self.relations[self.relation_index]
        self.role = self._task.predicate[relation] * 2 + (self.end % 2 ^ self._task.backwards[relation])

    def _matrix(self, *columns: Ints) -> tuple[csr_array, Ints]:
        """Which combinations of the columns each row has, and one end with each combination. -1 is none."""
        code, first = number_rows(*columns)
        missing = np.min(columns, axis=0) < 0
        return incidence(self.row, np.where(missing, -1, code), (len(self.triples), len(first))), first

    def _bag(self, index: Ints, bag: Bag, ends: Bools | slice = slice(None)) -> Bag:
        """The words of each row, given those of the things that its ends index."""
        found = incidence(self.row[ends], index[ends], (len(self.triples), bag.matrix.shape[0])) @ bag.matrix
        found.sort_indices()
        return Bag(found.sign().astype(np.float32), bag.words)

    @cached_property
    def far_words(self) -> Bag:
        spellings, nameless = self._task.corpus.spellings, self._task.mentions.nameless
        texts = ["" if nameless[far] else spellings[far] for far in self._far.tolist()]
        return bag_of(texts, lambda text: content_words(text[:100])[:_MOST_NEIGHBOUR_WORDS])

    @cached_property
    def neighbour_words(self) -> Bag:
        return self._bag(self.far_index, self.far_words)

    @cached_property
    def word_rarity(self) -> Floats:
        """Of `neighbour_words`: near 1 for a word used twice, and falling with its use."""
        return 2 / np.log2(2 + np.maximum(counts(self._task.statistics, "uses", self.far_words.words), 2))

    @cached_property
    def _rarity(self) -> Floats:
        """Per end: that of its neighbour's rarest word."""
        far, word = entries(self.far_words.matrix)
        return highest(far, self.word_rarity[word], len(self._far))[self.far_index]

    @cached_property
    def relation_words(self) -> Bag:
        words = bag_of(self.phrases, lambda phrase: set(relation_words(phrase)) - FUNCTION_WORDS)
        return self._bag(self.relation_index, words)

    @cached_property
    def facts(self) -> tuple[csr_array, Ints]:
        return self._matrix(self.role, self.neighbour)

    @cached_property
    def holders(self) -> tuple[Floats, Floats]:
        """Per end: how many subjects have its relation, and how many of them have it more than once."""
        keys = [relation_key(phrase) for phrase in self.phrases]
        holders, repeaters = (counts(self._task.statistics, table, keys) for table in ("holders", "repeaters"))
        return holders[self.relation_index], repeaters[self.relation_index]

    def share_in_common(self, a: Ints, b: Ints) -> Floats:
        """Of the facts of the side with more."""
        facts = self.facts[0]
        count = facts.sum(axis=1)
        return overlap(facts, facts, a, b) / np.maximum(np.maximum(count[a], count[b]), 1)

    def telling_facts(self, a: Ints, b: Ints) -> Floats:
        """How many shared facts have a neighbour so rare that few other things can have them too."""
        facts, fact_end = self.facts
        return overlap(facts, facts, a, b, (self._rarity[fact_end] >= _TELLING_RARITY).astype(np.float64))

    def agreeing_relations(self, a: Ints, b: Ints) -> Floats:
        """In how many relations the two share a fact."""
        facts, fact_end = self.facts
        role, first = number_rows(self.role[fact_end])
        role_of_fact = incidence(np.arange(len(role)), role, (len(role), len(first)))
        return (facts[a].multiply(facts[b]) @ role_of_fact).sign().sum(axis=1)

    def features(self, a: Ints, b: Ints) -> Features:
        def cosine(matrix: csr_array, weights: Floats) -> Floats:
            size = matrix @ weights
            return overlap(matrix, matrix, a, b, weights) / np.sqrt(np.maximum(size[a] * size[b], 1e-9))

        rarity = self._rarity
        (facts, fact_end), (neighbours, neighbour_end) = self.facts, self._matrix(self.neighbour)
        roles = self._matrix(self.role)[0]
        fact_counts, shared_facts = facts.sum(axis=1), overlap(facts, facts, a, b)
        corpus, relation = self._task.corpus, self.relations[self.relation_index]
        source, sentence = corpus.source.codes[self.end // 2], corpus.sentence.codes[self.end // 2]
        origin = np.where(source >= 0, 2 * source, 2 * sentence + 1)
        origins, said_together = self._matrix(origin)[0], self._matrix(origin, self.role, self.neighbour)[0]
        identifies = np.where(
            self.end % 2,
            self.uses.one_value[relation] & self.uses.one_holder[relation],
            self.uses.one_holder[relation],
        )
        words, verbs = self.neighbour_words.matrix, self.relation_words.matrix
        role_rarity = highest(number_rows(self.role)[0], 1 / np.log2(2 + self.holders[0]), roles.shape[1])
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
            far = np.where(self.uses.link[end // 2] == link, self.uses.mention[end ^ 1], -1)
            reached = incidence(row, far, self._members.shape) @ self._members.T
            strongest[cells(reached, a, b) > 0] = link
        return strongest

    def kind_doubts(self) -> Floats:
        """Per row and kind of thing: the share of its telling triples that rule the kind out."""
        kinds = self.uses.kinds[self.end]
        telling = np.bincount(self.row, kinds != ANY_KIND, len(self.triples))
        against = [np.bincount(self.row, kinds >> bit & 1 == 0, len(self.triples)) for bit in range(len(KINDS))]
        return np.column_stack(against) / (telling[:, None] + 0.5)

    def type_agreement(self, a: Ints, b: Ints) -> Ints:
        """1 where the given types agree, -1 where they conflict, and 0 where a side has none."""
        codes, index = np.unique(self.uses.type_codes[self.end], return_inverse=True)
        classes = [" ".join(self.uses.type_classes[code]) if code >= 0 else "" for code in codes.tolist()]
        types = self._bag(index, bag_of(classes, str.split)).matrix
        typed = types.sum(axis=1) > 0
        return np.where(overlap(types, types, a, b) > 0, 1, -1) * (typed[a] & typed[b])
