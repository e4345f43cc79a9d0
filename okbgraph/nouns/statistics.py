"""Counts over the whole store that scorers weigh their evidence by."""

from collections import Counter

import numpy as np

from okbgraph.core.arrays import Bools, Ints, number_rows
from okbgraph.core.corpus import Corpus, column_of
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.parsing import MOST_WORDS, parse
from okbgraph.nouns.words import relation_words

Statistics = dict[str, Counter[str]]
"""Counts by table. Those of words cover phrases short enough to be names.

totals     `spellings`; `subjects`, the spellings that are one; `cased`, those of them with a capital; `uses`
words      spellings with the word
uses       subjects and objects of triples with the word
alone      subject spellings that are the word
leading    longer subject spellings that begin with the word
trailing   longer subject spellings that end with the word
holders    subject spellings with the relation
repeaters  those of them that have it with several objects
"""


def count_statistics(corpus: Corpus, counted: Bools) -> Statistics:
    """Sum over the `counted` spellings, each of which adds what follows from its own name and its own triples.

    Because they add up so, the store keeps them, and an ingest updates them from the spellings that it touches.
    """
    counted = counted.copy()
    counted[counted] = [not names_nothing(corpus.spellings[index]) for index in np.flatnonzero(counted).tolist()]
    return _count_words(corpus, counted) | _count_relations(corpus, counted)


def relation_key(phrase: str) -> str:
    return " ".join(relation_words(phrase))


def _count_words(corpus: Corpus, counted: Bools) -> Statistics:
    as_subject = np.bincount(corpus.subject, minlength=len(counted))
    all_uses = as_subject + np.bincount(corpus.object, minlength=len(counted))
    tables: Statistics = {table: Counter() for table in ("words", "uses", "alone", "leading", "trailing")}
    words, uses, alone, leading, trailing = tables.values()
    cased = 0
    wanted = np.flatnonzero(counted & (all_uses > 0))
    for index, times, stated in zip(
        wanted.tolist(), all_uses[wanted].tolist(), as_subject[wanted].tolist(), strict=True
    ):
        spelling = corpus.spellings[index]
        cased += stated > 0 and not spelling.islower()
        core = parse(spelling).core if spelling.count(" ") < MOST_WORDS else []
        for word in core:
            words[word] += 1
            uses[word] += times
        if stated and len(core) == 1:
            alone[core[0]] += 1
        elif stated and core:
            leading[core[0]] += 1
            trailing[core[-1]] += 1
    subjects = int(np.count_nonzero(as_subject[wanted]))
    totals = Counter(spellings=len(wanted), subjects=subjects, cased=cased, uses=int(all_uses[wanted].sum()))
    return tables | {"totals": +totals}


def _count_relations(corpus: Corpus, counted: Bools) -> Statistics:
    rows = np.flatnonzero(counted[corpus.subject])
    phrases, phrase = np.unique(corpus.relation.codes[rows], return_inverse=True)
    keys = column_of(relation_key(corpus.relation.values[code]) for code in phrases.tolist())
    key, subject = keys.codes[phrase], corpus.subject[rows]
    facts = number_rows(key, subject, corpus.object[rows])[1]
    holder, first = number_rows(key[facts], subject[facts])
    held = key[facts][first]

    def count(codes: Ints) -> Counter[str]:
        return +Counter(dict(zip(keys.values, np.bincount(codes, minlength=len(keys.values)).tolist(), strict=True)))

    return {"holders": count(held), "repeaters": count(held[np.bincount(holder, minlength=len(held)) > 1])}
