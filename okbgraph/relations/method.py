"""The stages that a method for relation phrases chooses: senses, groups, candidates and linkage."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.hints import Hints
from okbgraph.language.embeddings import Embedder

MOST_ON_A_PAIR = 50
"""A pair of entities with more groups of relation phrases between them says nothing about any two."""


class Use(NamedTuple):
    """A relation phrase between one pair of types. A missing type is the empty string."""

    phrase: str
    subject_type: str
    object_type: str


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


class Groups(NamedTuple):
    """What the phrases and types alone decide. Numbers run from 0 without gaps."""

    signatures: list[str | None]
    """Per use. Uses with one phrase and signature are one Relation node; None where a phrase has one meaning."""
    group: Ints
    """Per use. A group is merged outright, and its rules are counted together. A Relation node is in one group."""
    backwards: Bools
    """Per use: it reads its group backwards."""


class Overlaps(NamedTuple):
    """Groups a < b that share pairs of entities; `inverse` where they read them in opposite directions."""

    a: Ints
    b: Ints
    inverse: Bools
    support: Ints

    def where(self, keep: Bools) -> "Overlaps":
        return Overlaps(self.a[keep], self.b[keep], self.inverse[keep], self.support[keep])


class RuleCounts(NamedTuple):
    """The rules a => b and b => a of some overlaps. Each array has one item per overlap."""

    overlaps: Overlaps
    pca_body_size_ab: Ints
    """Of a => b, counted on the more functional argument of b."""
    pca_body_size_ba: Ints
    pairs_a: Ints
    """Distinct pairs of entities of group a."""
    pairs_b: Ints

    def where(self, keep: Bools) -> "RuleCounts":
        return RuleCounts(self.overlaps.where(keep), *(column[keep] for column in self[1:]))

    @property
    def confidence(self) -> Floats:
        """The lower PCA confidence of the two directions."""
        return self.overlaps.support / np.maximum(np.maximum(self.pca_body_size_ab, self.pca_body_size_ba), 1)


class Equivalence(NamedTuple):
    """An edge between two groups."""

    a: int
    b: int
    inverse: bool
    score: float
    method: str
    support: int | None = None
    confidence: float | None = None


class RelationMethod(ABC):
    """One run of a method on a task. The pipeline calls `group`, `screen` and `link`, and counts rules in between."""

    least_support: ClassVar[int | None] = 1
    """The support below which overlaps are not reported. None where the method needs no rule counts."""

    def __init__(self, task: RelationTask) -> None:
        self.task = task

    @abstractmethod
    def group(self) -> Groups:
        """Only uses with one normal form may share a group."""

    def screen(self, groups: Groups, overlaps: Overlaps) -> Bools:
        """Which overlaps are worth the cost of their PCA body sizes."""
        return np.ones(len(overlaps.a), dtype=bool)

    @abstractmethod
    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        """The edges to write between groups: their connected components are the predicates.

        `kept` are stored edges whose rules were not counted again; they compete with the new ones by their scores.
        """

    def veto(self, first: str, second: str) -> str | None:
        """Why two phrases can never be merged, in words for `explain`."""
        return None
