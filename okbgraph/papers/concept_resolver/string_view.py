"""The first view of a pair of senses: how alike their phrases are."""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import JaroWinkler
from rapidfuzz.process import cpdist

from okbgraph.core.arrays import Floats, Ints, best_of_group
from okbgraph.core.joins import ragged
from okbgraph.core.matrices import largest_of_rows, overlap, ratio
from okbgraph.language.lexicon import name_words
from okbgraph.papers.alignment import abbreviation, monge_elkan
from okbgraph.papers.word_counts import count_words

STRING_PRIOR = {
    "SoftTFIDF": 6.0,
    "level-two Jaro-Winkler": 12.0,
    "Fellegi-Sunter": 2.0,
    "Monge-Elkan": 4.0,
    "abbreviation": 11.0,
    "bias": -18.0,
}
"""The features, and their weights before anything is learned."""

_CLOSE_WORDS = 0.9
_MOST_WORDS = 12
_DISAGREEMENT = 0.5


class StringView:
    def __init__(self, spellings: Sequence[str]) -> None:
        self._names = [" ".join(name_words(name)) or name for name in spellings]
        counts, vocabulary = count_words(spellings)
        self._vocabulary = np.array(vocabulary, dtype=object)
        self._is_number = np.array([any(map(str.isdigit, word)) for word in vocabulary], dtype=bool)
        self._idf = np.log((len(spellings) + 1) / np.bincount(counts.indices, minlength=counts.shape[1]).clip(1))
        counts.data = self._idf[counts.indices]
        self._words = largest_of_rows(counts, _MOST_WORDS)
        self._norm = np.sqrt(self._words @ self._idf**2)

    def features(self, a: Ints, b: Ints) -> Floats:
        """One row for each pair of spellings, from 0 to 1."""
        (soft, level_two), (soft_back, level_two_back) = self._match_words(a, b), self._match_words(b, a)
        names = self._names
        pairs = (sorted((names[x], names[y]), key=len) for x, y in zip(a.tolist(), b.tolist(), strict=True))
        return np.column_stack(
            [
                np.minimum(soft, soft_back),
                np.maximum(level_two, level_two_back),
                self._fellegi_sunter(a, b),
                monge_elkan(names, a, b),
                [abbreviation(*pair) for pair in pairs],
            ]
        )

    def _match_words(self, a: Ints, b: Ints) -> tuple[Floats, Floats]:
        """SoftTFIDF and level-two Jaro-Winkler, which match each word of a[i] to the closest of b[i]."""
        start, words = self._words.indptr, self._words.indices.astype(np.int64)
        size = np.diff(start)
        pair, rank = ragged(size[a])
        word = words[start[a[pair]] + rank]
        owner, rank = ragged(size[b[pair]])
        other = words[start[b[pair[owner]]] + rank]
        texts = (self._vocabulary[side].tolist() for side in (word[owner], other))
        similarity = cpdist(*texts, scorer=JaroWinkler.normalized_similarity, dtype=np.float64)
        # A number is no misspelling of another.
        similarity[self._is_number[other] & (similarity < 1)] = 0
        best = best_of_group(owner, similarity)
        closest = similarity[best]
        weight = np.where(closest >= _CLOSE_WORDS, closest * self._idf[word] * self._idf[other[best]], 0)
        soft = ratio(np.bincount(pair, weight, len(a)).astype(float), self._norm[a] * self._norm[b])
        return soft, np.bincount(pair, closest, len(a)) / size[a]

    def _fellegi_sunter(self, a: Ints, b: Ints) -> Floats:
        """Agreement on a word weighs its rarity, and disagreement a part of that. Scaled to lie between 0 and 1."""
        agreeing, total = overlap(self._words, self._words, a, b, self._idf), self._words @ self._idf
        return ratio(agreeing, agreeing + _DISAGREEMENT * (total[a] + total[b] - 2 * agreeing))
