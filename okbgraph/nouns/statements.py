"""Where the triples or their sentences say outright that two spellings name one thing."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.core.corpus import Corpus
from okbgraph.core.folding import fold
from okbgraph.language.definitions import definitions_in
from okbgraph.language.relation_cues import Naming, read_cue

_MOST_DESCRIBED = 30
_DEFINING = ("(", "（", "known as", "called", "named", "aka", "a.k.a", "formerly", "abbreviated")


class How(IntEnum):
    DESCRIBED = 0
    """They are the subjects of one sentence, which holds neither name."""
    BRACKETED = 1
    WORDED = 2
    """A sentence gives one as another name of the other."""
    CALLED = 3
    ALIAS = 4


class Statements(NamedTuple):
    a: Ints
    b: Ints
    how: Ints
    triple: Ints
    """One that has `a` as an end."""


def find_statements(corpus: Corpus) -> Statements:
    found = [*_naming_triples(corpus), *_definitions(corpus), *_descriptions(corpus)]
    return Statements(*np.array([row for row in found if row[0] != row[1]], dtype=np.int64).reshape(-1, 4).T)


def _naming_triples(corpus: Corpus) -> Iterator[tuple[int, int, int, int]]:
    naming = np.array([read_cue(phrase).naming for phrase in corpus.relation.values], dtype=int)[corpus.relation.codes]
    for row in np.flatnonzero(naming >= Naming.CALLED).tolist():
        yield corpus.subject[row], corpus.object[row], How.ALIAS if naming[row] == Naming.ALIAS else How.CALLED, row


def _definitions(corpus: Corpus) -> Iterator[tuple[int, int, int, int]]:
    """Only those of a triple's own ends: an ingest that reads part of the store then finds the same."""
    defining = np.array([any(sign in text for sign in _DEFINING) for text in corpus.sentence.values] + [False])
    rows = np.flatnonzero(defining[corpus.sentence.codes]).tolist()
    folded: dict[str, list[int]] = defaultdict(list)
    for spelling, text in enumerate(corpus.spellings if rows else ()):
        folded[fold(text)].append(spelling)

    def longest_known(texts: list[str]) -> list[int]:
        return next((folded[key] for key in map(fold, texts) if key in folded), [])

    @cache
    def defined_in(sentence: str) -> list[tuple[int, int, How]]:
        return [
            (a, b, How.WORDED if worded else How.BRACKETED)
            for before, after, worded in definitions_in(sentence)
            if (seconds := longest_known(after))
            for a, b in product(longest_known(before), seconds)
        ]

    for row in rows:
        ends = corpus.subject[row], corpus.object[row]
        for a, b, how in defined_in(corpus.sentence.at(row) or ""):
            yield from ((x, y, how, row) for x, y in ((a, b), (b, a)) if x in ends)


def _descriptions(corpus: Corpus) -> Iterator[tuple[int, int, int, int]]:
    described: dict[int, dict[int, int]] = defaultdict(dict)
    shared = np.append(np.bincount(corpus.sentence.codes + 1, minlength=len(corpus.sentence.values) + 1)[1:] > 1, False)
    for row in np.flatnonzero(shared[corpus.sentence.codes]).tolist():
        subject, sentence = int(corpus.subject[row]), int(corpus.sentence.codes[row])
        if corpus.spellings[subject].casefold() not in corpus.sentence.values[sentence].casefold():
            described[sentence].setdefault(subject, row)
    for subjects in described.values():
        if len(subjects) <= _MOST_DESCRIBED:
            yield from ((a, b, How.DESCRIBED, subjects[a]) for a, b in combinations(subjects, 2))
