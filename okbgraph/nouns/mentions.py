"""Mentions: a spelling within one source, the smallest unit that has one meaning."""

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

    def __len__(self) -> int:
        return len(self.spelling)


def find_mentions(corpus: Corpus, pronouns_apart: bool = True) -> Mentions:
    nameless = np.fromiter(map(names_nothing, corpus.spellings), dtype=bool, count=len(corpus.spellings))
    nameless &= pronouns_apart
    spelling = np.concatenate([corpus.subject, corpus.object])
    triple = np.tile(np.arange(len(corpus)), 2)
    source, sentence = corpus.source.codes[triple], corpus.sentence.codes[triple]
    by_source = (source >= 0) & ~nameless[spelling]
    by_triple = ~by_source & (sentence < 0)
    mention, first = number_rows(spelling, source, np.where(by_source, -1, sentence), np.where(by_triple, triple, -1))
    return Mentions(spelling[first], triple[first], mention[: len(corpus)], mention[len(corpus) :], nameless)


def scope(source: str | None, sentence: str | None, triple_id: str, nameless: bool) -> tuple[str, str, str]:
    """What tells one mention of a spelling from the others: `find_mentions` for a single triple."""
    if source is not None and not nameless:
        return source, "", ""
    return source or "", sentence or "", triple_id if sentence is None else ""
