"""The stages that a method for relation phrases chooses: senses, groups, candidates and linkage."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.hints import Hints
from okbgraph.core.rules import Groups, Overlaps, RuleCounts, Use, overlaps_of
from okbgraph.language.embeddings import Embedder

BY_RULE = "rule"
"""The `method` of an edge that shared pairs alone account for."""
MOST_ON_A_PAIR = 50
"""A pair of entities with more groups of relation phrases between them says nothing about any two."""


class Statements(NamedTuple):
    """Each triple as (subject's entity, use, object's entity)."""

    subject: Ints
    use: Ints
    object: Ints


@dataclass(frozen=True)
class RelationTask:
    """The whole store's relation phrases, or those near new triples: always all the uses of a normal form."""

    uses: list[Use]
    """Sorted."""
    triples: Ints
    """Per use."""
    statements: Statements | None
    """Only in a full resolve."""
    hints: Hints
    embedder: Embedder | None


def group_triples(task: RelationTask, groups: Groups) -> Ints:
    return np.bincount(groups.group, task.triples).astype(np.int64)


class Equivalence(NamedTuple):
    """An edge between two groups."""

    a: int
    b: int
    inverse: bool
    score: float
    method: str
    support: int | None = None
    confidence: float | None = None


class Verdict(NamedTuple):
    score: float | None
    reasons: dict[str, float]
    """In a user's words, each with what it adds to the log-odds."""
    veto: str | None = None
    """Why the two can never be merged."""
    threshold: float = 1.0


class RelationMethod(ABC):
    """One run of a method on a task: `group`, `propose` and `screen`, then rules are counted, then `link`."""

    least_support: ClassVar[int | None] = 1
    """The support below which overlaps are not reported. None where the method needs no rule counts."""
    least_counted: ClassVar[int] = 1
    """The support below which the method has no use for PCA body sizes."""

    def __init__(self, task: RelationTask) -> None:
        self.task = task
        self.doubts: list[Equivalence] = []
        """After `link`: the pairs of groups, merged or not, that a person should look at."""

    @abstractmethod
    def group(self) -> Groups:
        """Only uses with one normal form may share a group."""

    def propose(self, groups: Groups, wanted: Bools | None = None) -> Overlaps:
        """Pairs to judge though they may share no pair of entities: all, or those with a wanted group."""
        return overlaps_of([])

    def screen(self, groups: Groups, overlaps: Overlaps) -> Bools:
        """Which overlaps are worth judging, and so the cost of their PCA body sizes."""
        return np.ones(len(overlaps.a), dtype=bool)

    @abstractmethod
    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        """The edges to write between groups: their connected components are the predicates.

        `kept` are stored edges whose rules were not counted again; they compete with the new ones by their scores.
        """

    def explain(self, groups: Groups, rule: RuleCounts) -> Verdict:
        """The evidence on one pair of groups."""
        return Verdict(None, {})
