"""What an evaluation returns."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    precision: float
    recall: float

    @property
    def f1(self) -> float:
        total = self.precision + self.recall
        return 2 * self.precision * self.recall / total if total else 0.0


@dataclass(frozen=True)
class Scores:
    """How well the clusters found match the gold clusters, by four measures."""

    macro: Measure
    """The share of clusters that are pure."""
    micro: Measure
    """The share of items that belong to their cluster's majority."""
    pairwise: Measure
    """The share of pairs within a cluster that belong together."""
    resolver: Measure
    """As micro, over the clusters of two or more items."""

    @property
    def mean_f1(self) -> float:
        """The mean of macro, micro and pairwise F1."""
        return (self.macro.f1 + self.micro.f1 + self.pairwise.f1) / 3


@dataclass(frozen=True)
class Evaluation:
    views: dict[str, Scores]
    """Those of `subjects`, `all`, `phrases`, `relation triples` and `relation phrases` that the gold has labels for."""
    rows: int
    """Gold rows that were scored."""
    missing: int
    """Gold rows that were left out, because their triple is not in the store or not resolved yet."""
    merges: Measure | None = None
    """The share of merges of names that are right, and of duplicates that are gone. None without labels on nouns."""
