"""Mentions: a spelling within one source and under one key, the smallest unit that has one meaning."""

from dataclasses import dataclass

import numpy as np

from okbgraph.core.arrays import Bools, Ints, number_rows
from okbgraph.core.corpus import Corpus
from okbgraph.language.nameless import names_nothing


@dataclass(frozen=True)
class Mentions:
    """Mentions in the order of their spellings."""

    spelling: Ints
    triple: Ints
    """One triple of each mention, which tells its source or sentence."""
    of_subject: Ints
    """The mention of each triple's subject."""
    of_object: Ints
    nameless: Bools
    """Per spelling: a pronoun or the like."""
    key: Ints
    """Per mention: a number for its node's key, as a subject or as an object. -1 for none, or for merely its name."""

    def __len__(self) -> int:
        return len(self.spelling)


def find_mentions(corpus: Corpus, pronouns_apart: bool = True) -> Mentions:
    nameless = np.fromiter(map(names_nothing, corpus.spellings), dtype=bool, count=len(corpus.spellings))
    nameless &= pronouns_apart
    spelling = np.concatenate([corpus.subject, corpus.object])
    triple = np.tile(np.arange(len(corpus)), 2)
    source, sentence = corpus.source.codes[triple], corpus.sentence.codes[triple]
    key = _identifying_keys(corpus, spelling)
    by_source = (key >= 0) | ((source >= 0) & ~nameless[spelling])
    by_triple = ~by_source & (sentence < 0)
    within = source, np.where(by_source, -1, sentence), np.where(by_triple, triple, -1)
    mention, first = number_rows(spelling, key, *within)
    of_subject, of_object = mention[: len(corpus)], mention[len(corpus) :]
    return Mentions(spelling[first], triple[first], of_subject, of_object, nameless, key[first])


def _identifying_keys(corpus: Corpus, spelling: Ints) -> Ints:
    """Per end of a triple. A key that only ever repeats its node's name tells no homonyms apart, and counts as none."""
    keys = corpus.node_keys()
    if not keys.values:
        return keys.codes
    keyed = np.flatnonzero(keys.codes >= 0)
    uses = keyed[number_rows(keys.codes[keyed], spelling[keyed])[1]]
    identifies = np.zeros(len(keys.values) + 1, dtype=bool)
    for key, name in zip(keys.codes[uses].tolist(), spelling[uses].tolist(), strict=True):
        identifies[key] |= keys.values[key] != corpus.spellings[name]
    return np.where(identifies[keys.codes], keys.codes, -1)
