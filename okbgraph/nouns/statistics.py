"""Counts over the whole store that scorers weigh their evidence by."""

from collections import Counter

from okbgraph.arrays import Bools
from okbgraph.corpus import Corpus

Statistics = dict[str, Counter[str]]


def count_statistics(corpus: Corpus, counted: Bools) -> Statistics:
    """Sum over the `counted` spellings, each of which adds what follows from its own name and its own triples.

    Because they add up so, the store keeps them, and an ingest updates them from the spellings that it touches.
    """
    names = [name for name, wanted in zip(corpus.spellings, counted, strict=True) if wanted]
    return {
        "totals": Counter(spellings=len(names)),
        "words": Counter(word for name in names for word in set(name.casefold().split())),
    }
