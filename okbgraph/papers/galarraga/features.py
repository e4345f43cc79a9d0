"""The paper's seven similarities between mentions (section 3.3)."""

from functools import cached_property

import numpy as np
from rapidfuzz.distance import JaroWinkler
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from okbgraph.core.arrays import Floats, Ints, number_rows
from okbgraph.core.corpus import column_of
from okbgraph.core.folding import fold
from okbgraph.core.matrices import count_matrix, jaccard, largest_of_rows, set_matrix
from okbgraph.nouns.ends import category_triples, ends_of
from okbgraph.nouns.method import NounTask
from okbgraph.papers.word_counts import count_words

_WORDS_OF_A_PAGE = 100
_TYPES_OF_A_SLOT = 5


class Features:
    """Each similarity of the mentions a[i] and b[i]. A page is a source, or else a sentence, or else a triple."""

    def __init__(self, task: NounTask) -> None:
        self._task = task
        self._ends = ends_of(task)
        self._spelling = task.mentions.spelling

    def table(self, names: tuple[str, ...], a: Ints, b: Ints) -> Floats:
        """One column for each named similarity."""
        return np.column_stack([getattr(self, name.replace("-", "_"))(a, b) for name in names])

    def attribute_overlap(self, a: Ints, b: Ints) -> Floats:
        return jaccard(self.attributes, a, b)

    def string_similarity(self, a: Ints, b: Ints) -> Floats:
        first, second = self._lower_names[self._spelling[a]], self._lower_names[self._spelling[b]]
        return cpdist(first.tolist(), second.tolist(), scorer=JaroWinkler.normalized_similarity, dtype=np.float64)

    def string_identity(self, a: Ints, b: Ints) -> Floats:
        return (self._spelling[a] == self._spelling[b]).astype(np.float64)

    def idf_token_overlap(self, a: Ints, b: Ints) -> Floats:
        words, weight = self._name_words
        return jaccard(words, self._spelling[a], self._spelling[b], weight)

    def word_overlap(self, a: Ints, b: Ints) -> Floats:
        page = self._page[self._task.mentions.triple]
        return jaccard(self._page_words, page[a], page[b])

    def entity_overlap(self, a: Ints, b: Ints) -> Floats:
        page = self._page[self._task.mentions.triple]
        return jaccard(self._page_entities, page[a], page[b])

    def type_overlap(self, a: Ints, b: Ints) -> Floats:
        return jaccard(self._types, a, b)

    @cached_property
    def attributes(self) -> csr_array:
        """Of each mention: its relation phrases with their other arguments."""
        ends = self._ends
        attribute, _ = number_rows(ends.relation, ends.slot, ends.other)
        return set_matrix(ends.mention, attribute, len(self._spelling))

    @cached_property
    def _lower_names(self) -> np.ndarray:
        return np.array([name.casefold() for name in self._task.corpus.spellings], dtype=object)

    @cached_property
    def _name_words(self) -> tuple[csr_array, Floats]:
        counts, _ = count_words(self._task.corpus.spellings)
        frequency = np.bincount(self._ends.spelling, minlength=counts.shape[0]) @ counts
        return counts.sign(), 1 / np.log1p(np.maximum(frequency, 1))

    @cached_property
    def _page(self) -> Ints:
        """Of each triple."""
        corpus = self._task.corpus
        source, sentence = corpus.source.codes, corpus.sentence.codes
        alone = np.where((source < 0) & (sentence < 0), np.arange(len(corpus)), -1)
        return number_rows(source, np.where(source < 0, sentence, -1), alone)[0]

    @cached_property
    def _page_words(self) -> csr_array:
        """The top words by TF-IDF in the sentences and phrases of each page."""
        corpus = self._task.corpus
        first_relation = len(corpus.spellings)
        first_sentence = first_relation + len(corpus.relation.values)
        quoted = corpus.sentence.codes >= 0
        page = np.concatenate([np.tile(self._page, 3), self._page[quoted]])
        text = np.concatenate(
            [
                self._ends.spelling,
                first_relation + corpus.relation.codes,
                first_sentence + corpus.sentence.codes[quoted],
            ]
        )
        words, _ = count_words([*corpus.spellings, *corpus.relation.values, *corpus.sentence.values])
        counts = set_matrix(page, text, len(corpus))[:, : words.shape[0]] @ words
        pages = np.bincount(counts.indices, minlength=counts.shape[1])
        counts.data *= np.log1p((self._page.max(initial=0) + 1) / pages[counts.indices])
        return largest_of_rows(counts, _WORDS_OF_A_PAGE)

    @cached_property
    def _page_entities(self) -> csr_array:
        """In place of a linker's entities: the names in each page's triples, whatever their case and spacing."""
        corpus, spelling = self._task.corpus, self._ends.spelling
        entity = column_of(map(fold, corpus.spellings)).codes
        named = ~self._task.mentions.nameless[spelling]
        return set_matrix(np.tile(self._page, 2)[named], entity[spelling[named]], len(corpus))

    @cached_property
    def _types(self) -> csr_array:
        """Of each mention: the commonest types among the phrases that fill its slots.

        A phrase with no type column and no category triple has its own slots for types.
        """
        corpus, ends = self._task.corpus, self._ends
        typed, stated = ends.type.codes >= 0, category_triples(self._task)
        spelling = np.concatenate([ends.spelling[typed], corpus.subject[stated]])
        label = np.concatenate([3 * ends.type.codes[typed], 3 * corpus.object[stated] + 1])
        untyped = ~np.isin(ends.spelling, spelling)
        spelling, label = np.append(spelling, ends.spelling[untyped]), np.append(label, 3 * ends.slot[untyped] + 2)
        own = largest_of_rows(count_matrix(spelling, label, len(corpus.spellings)), _TYPES_OF_A_SLOT)
        slots = set_matrix(ends.mention, ends.slot, len(self._spelling))
        fillers = set_matrix(ends.slot, ends.spelling, slots.shape[1])
        return (slots @ largest_of_rows(fillers @ own, _TYPES_OF_A_SLOT)).sign()
