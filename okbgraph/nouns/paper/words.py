"""The words of names and sentences."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from okbgraph.corpus import column_of
from okbgraph.nouns.paper.sets import count_matrix
from okbgraph.nouns.wordlists import AUXILIARIES, FUNCTION_WORDS
from okbgraph.nouns.words import tokens

_STOP_WORDS = FUNCTION_WORDS | AUXILIARIES


def content_words(text: str) -> list[str]:
    """The words without stop words, unless that leaves none."""
    words = tokens(text)
    return [word for word in words if word not in _STOP_WORDS] or words or [text]


def count_words(texts: Sequence[str]) -> tuple[csr_array, list[str]]:
    """How often each text has each content word, and the words."""
    split = [content_words(text) for text in texts]
    vocabulary, codes = column_of(word for words in split for word in words)
    text = np.repeat(np.arange(len(texts)), np.array([len(words) for words in split], dtype=np.int64))
    return count_matrix(text, codes, len(texts)), vocabulary
