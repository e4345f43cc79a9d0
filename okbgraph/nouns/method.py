"""The stages that a method for noun phrases chooses: candidates, senses, scorer and linkage."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, stacked
from okbgraph.core.canopies import Canopy
from okbgraph.core.corpus import Corpus
from okbgraph.core.hints import Hints
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.canopies import Candidates, Canopies, Screened
from okbgraph.nouns.mentions import Mentions

Model = dict[str, Any]
"""A fitted scorer as plain JSON data."""


class LabelledPairs(NamedTuple):
    """Pairs of spellings that a user has merged or split, or given as seeds."""

    a: Ints
    b: Ints
    same: Bools


@dataclass(frozen=True)
class NounTask:
    """The whole store, a partition of it, or the neighbourhood that new triples touch."""

    corpus: Corpus
    mentions: Mentions
    candidates: Candidates
    """What passed `screen`. Nameless spellings are in none."""
    complete: Bools
    """Per spelling: the corpus holds all its triples. The others keep one sense whatever `split` says."""
    predicate: Ints
    """Per value of `corpus.relation`: relation phrases found to mean the same have one number."""
    backwards: Bools
    """Per value of `corpus.relation`: it reads its predicate backwards."""
    labelled: LabelledPairs
    """To learn from. The pipeline enforces decisions itself, after `link`."""
    hints: Hints
    threshold: float
    model: Model | None
    """What `fit` returned for this store, if the user has trained it."""
    embedder: Embedder | None
    lexicon: bool
    """Whether what the lexicon knows of names counts as evidence."""


class Edges(NamedTuple):
    """Pairs of senses with their scores, from 0 to 1."""

    a: Ints
    b: Ints
    score: Floats

    @staticmethod
    def of(*parts: "Edges") -> "Edges":
        """The edges of all the parts, if there are any."""
        return Edges(*stacked([Edges(np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64), np.empty(0)), *parts]))

    def renumbered(self, number: Ints) -> "Edges":
        return Edges(number[self.a], number[self.b], self.score)

    def where(self, keep: Bools | Ints) -> "Edges":
        return Edges(self.a[keep], self.b[keep], self.score[keep])


class Evidence(NamedTuple):
    """Why a pair of senses has its score, in words for `explain`."""

    score: float
    terms: dict[str, float]
    veto: str | None = None


class NounMethod(ABC):
    """One run of a method on a task. The pipeline calls `split`, `score` and `link`, in this order."""

    threshold: ClassVar[float] = 0.5
    canopies: ClassVar[tuple[Canopy, ...]] = (Canopy.NAME, Canopy.NEIGHBOUR)
    incremental: ClassVar[bool] = True
    """False where the method learns from the whole store, which every resolve then reads."""
    partitioned: ClassVar[bool] = False
    """True where a large store is resolved one partition at a time. `screen` then says which pairs to part last."""
    uses_embeddings: ClassVar[bool] = False
    judges_keys: ClassVar[bool] = False
    """True where `split` gives each key of a spelling a sense, and `score` compares them. Otherwise they stay apart."""

    def __init__(self, task: NounTask) -> None:
        self.task = task

    @classmethod
    def stated_pairs(cls, corpus: Corpus) -> Canopies:
        """Pairs of spellings that are candidates because of what the triples say, whatever their canopies."""
        return ()

    @classmethod
    def screen(cls, spellings: Sequence[str], runs: Iterable[Candidates], workers: Workers) -> Screened:
        """The pairs that are worth scoring, judged before any triple of theirs is read."""
        return Screened.of((pairs, np.ones(len(pairs.a))) for pairs in runs)

    def split(self) -> Ints:
        """The sense of each mention, numbered from 0 without gaps. A sense has one spelling.

        Senses of one spelling that `link` puts in one cluster become one phrase again.
        """
        return self.task.mentions.spelling

    @abstractmethod
    def score(self, sense: Ints) -> Edges:
        """The scored pairs of senses. A vetoed pair scores 0."""

    @abstractmethod
    def link(self, sense: Ints, scored: Edges) -> Edges:
        """The edges to write: their connected components are the entities."""

    @abstractmethod
    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        """The evidence on two senses, whether or not they were candidates. Called after `link`."""

    def fit(self, gold: Ints) -> Model | None:
        """Fit the scorer to each mention's entity (-1: unknown) and to `task.labelled`. None if it has no model."""
        return None
