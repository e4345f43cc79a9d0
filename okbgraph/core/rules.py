"""Relation phrases and their rules as plain data, which the methods and the store hand to each other."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, stacked
from okbgraph.core.clusters.forest import Link


class Use(NamedTuple):
    """A relation phrase between one pair of types. A missing type is the empty string."""

    phrase: str
    subject_type: str
    object_type: str
    before_agent: bool = False
    """The object begins with `by`, where Open IE 4 puts the preposition of a passive."""


def names_agent(object_name: str) -> bool:
    """`by rain`, but not `by 1990`. The queries that tell uses apart say the same."""
    return object_name.startswith("by ") and object_name[3:4] not in "0123456789"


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


def overlaps_of(rows: Iterable[tuple[int, int, bool, int]]) -> Overlaps:
    a, b, inverse, support = np.array(list(rows), dtype=np.int64).reshape(-1, 4).T
    return Overlaps(a, b, inverse == 1, support)


class RuleCounts(NamedTuple):
    """The rules a => b and b => a of some overlaps. Each array has one item per overlap."""

    overlaps: Overlaps
    pca_body_size_ab: Ints
    """Of a => b, counted on the more functional argument of b."""
    pca_body_size_ba: Ints
    pairs_a: Ints
    """Distinct pairs of entities of group a."""
    pairs_b: Ints

    @staticmethod
    def uncounted(overlaps: Overlaps, triples: Ints) -> "RuleCounts":
        """With no body sizes, and the groups' triples standing in for their pairs."""
        nothing = np.zeros(len(overlaps.a), dtype=np.int64)
        return RuleCounts(overlaps, nothing, nothing, triples[overlaps.a], triples[overlaps.b])

    @staticmethod
    def joined(*parts: "RuleCounts") -> "RuleCounts":
        return RuleCounts(Overlaps(*stacked(part.overlaps for part in parts)), *stacked(part[1:] for part in parts))

    def where(self, keep: Bools) -> "RuleCounts":
        return RuleCounts(self.overlaps.where(keep), *(column[keep] for column in self[1:]))

    @property
    def confidence(self) -> Floats:
        """The lower PCA confidence of the two directions, or 0 where they were not counted."""
        size = np.maximum(self.pca_body_size_ab, self.pca_body_size_ba)
        return np.where(size > 0, self.overlaps.support / np.maximum(size, 1), 0.0)


@dataclass(frozen=True)
class RelationClusters:
    """Relation nodes are numbered in the order of their first uses."""

    relation: Ints
    """Per use."""
    names: list[str]
    signatures: list[str | None]
    triples: Ints
    cluster: Ints
    backwards: Bools
    """Per relation: it reads its cluster against the direction of the name of the cluster's leading member."""
    against_name: Bools
    """Per relation: its objects make it the passive of what its name says."""
    links: list[Link]
