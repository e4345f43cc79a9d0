"""The evidence from embeddings."""

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import Bools, Floats, Ints, slices
from okbgraph.core.matrices import Bag, incidence
from okbgraph.language.embeddings import Embedder, Vectors, unit
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.evidence import PairEvidence

_PAIRS_PER_STEP = 10_000
NOT_EMBEDDED = -1.0


def semantic_features(evidence: PairEvidence, rows: Ints, doubtful: Bools, embedder: Embedder) -> Features:
    """Of the pairs in `rows`. Whole names go through the network for the `doubtful` ones only; words are cheap."""
    used, index = np.unique(np.concatenate([evidence.short[rows], evidence.long[rows]]), return_inverse=True)
    short, long = np.split(index, 2)
    profiles, names, text = evidence.profiles, evidence.names, evidence.vocabulary.text.tolist()
    neighbours = _mean_vectors(profiles.neighbour_words, used, embedder, profiles.word_rarity)
    relations = _mean_vectors(profiles.relation_words, used, embedder)
    pairs = np.arange(len(rows))

    def of_words(words: NDArray[np.int32]) -> Vectors:
        matrix = incidence(
            np.repeat(pairs, words.shape[1]), np.where(words > 0, words, -1).ravel(), (len(rows), len(text))
        )
        return _mean_vectors(Bag(matrix, text), pairs, embedder)

    short_words, added = of_words(names.short.names.words[rows]), of_words(names.long.extra[rows])
    return {
        "meaning of neighbours": _cosines(neighbours, neighbours, short, long),
        "meaning of relations": _cosines(relations, relations, short, long),
        "added words suit short name": _cosines(short_words, added, pairs, pairs),
        "added words suit its neighbours": _cosines(added, neighbours, pairs, short),
        "meaning of long name and neighbours": _cosines(
            of_words(names.long.names.words[rows]), neighbours, pairs, short
        ),
        "meaning of names": _name_cosines(evidence, rows, doubtful, embedder),
    }


def _name_cosines(evidence: PairEvidence, rows: Ints, doubtful: Bools, embedder: Embedder) -> Floats:
    sides = np.concatenate([evidence.short[rows[doubtful]], evidence.long[rows[doubtful]]])
    used, index = np.unique(evidence.name_row[sides], return_inverse=True)
    vectors = embedder.embed([evidence.spellings[row] for row in used.tolist()])
    cosines = np.full(len(rows), NOT_EMBEDDED)
    cosines[doubtful] = _cosines(vectors, vectors, *np.split(index, 2))
    return cosines


def _mean_vectors(bag: Bag, rows: Ints, embedder: Embedder, weights: Floats | None = None) -> Vectors:
    matrix = bag.matrix[rows]
    used = np.unique(matrix.indices)
    vectors = embedder.embed_words([bag.words[column] for column in used.tolist()])
    if weights is not None:
        vectors *= weights[used, None].astype(np.float32)
    return unit(matrix[:, used] @ vectors)


def _cosines(left: Vectors, right: Vectors, a: Ints, b: Ints) -> Floats:
    parts = [(left[a[part]] * right[b[part]]).sum(axis=1) for part in slices(len(a), _PAIRS_PER_STEP)]
    return np.concatenate([np.empty(0), *parts])
