"""RESOLVER's greedy merging, of noun phrases or of relation phrases."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.sparse import triu
from scipy.special import expit

from okbgraph.core.arrays import Floats, Ints, best_of_group, number_rows
from okbgraph.core.joins import find, ragged
from okbgraph.core.matrices import incidence
from okbgraph.nouns.method import Edges
from okbgraph.papers.resolver.models import property_evidence, string_evidence

MOST_HOLDERS = 50
"""A property of this many clusters makes no candidates."""
RELATION_THRESHOLD = 0.75
"""The paper's likelihood ratio of 3, as a probability."""

Similarity = Callable[[Sequence[str], Ints, Ints], Floats]


class Terms(NamedTuple):
    """Per pair of strings."""

    similarity: Floats
    shared: Ints
    by_string: Floats
    by_properties: Floats


class Clustering:
    """Clusters of strings, each numbered as one of its members."""

    def __init__(self, strings: Sequence[str], similarity: Similarity, threshold: float) -> None:
        self.strings = strings
        self.cluster = np.arange(len(strings))
        self.merges = Edges.of()
        """The likeliest pair of strings of each merge, and the likelihood ratio of the merge as a probability."""
        self.refused = self.merges
        """The candidates of the last round that scored below the threshold."""
        self._similarity = similarity
        self._compared, self._similarities = np.empty(0, dtype=np.int64), np.empty(0)
        self._threshold = threshold
        self._proposed = np.empty((2, 0), dtype=np.int64)
        self._members: dict[int, list[int]] = {}

    def propose(self, a: Ints, b: Ints) -> None:
        """Make pairs of strings candidates though they may share no property."""
        self._proposed = np.hstack([self._proposed, [a, b]])

    def observe(self, holder: Ints, *property_columns: Ints) -> None:
        """Set which string has which property. Properties change as the clusters within them merge."""
        property_, distinct = number_rows(*property_columns)
        held = incidence(holder, property_, (len(self.strings), len(distinct)), np.int64)
        by_cluster = incidence(self.cluster[holder], property_, held.shape, np.int64)
        is_rare = by_cluster.sum(axis=0) < MOST_HOLDERS
        self._counts = held.sum(axis=1)
        rare, self._common = held[:, is_rare], held[:, ~is_rare]
        self._shared_rare = (rare @ rare.T).tocsr()
        self._shared_rare.sort_indices()

    def terms(self, a: Ints, b: Ints) -> Terms:
        similarity = self._similarity_of(a, b)
        shared = self._shared_rare[a, b] + self._common[a].multiply(self._common[b]).sum(axis=1)
        by_properties = property_evidence(shared, self._counts[a], self._counts[b])
        return Terms(similarity, shared, string_evidence(similarity), by_properties)

    def merge_round(self, is_vetoed: Callable[[int, int], bool] | None = None) -> bool:
        """Merge the likeliest pairs of clusters, each cluster at most once. False if there were none."""
        scored = self._score_candidates()
        self.refused = scored.where(scored.score < self._threshold)
        accepted = scored.where(scored.score >= self._threshold)
        used: set[int] = set()
        ranked = accepted.where(np.argsort(-accepted.score, kind="stable"))
        taken = np.zeros(len(ranked.a), dtype=bool)
        for at, (ours, theirs) in enumerate(self.cluster[np.column_stack(ranked[:2])].tolist()):
            if ours in used or theirs in used:
                continue
            if is_vetoed and any(is_vetoed(*pair) for pair in product(self._of(ours), self._of(theirs))):
                continue
            used.update((ours, theirs))
            self._members[ours] = self._of(ours) + self._members.pop(theirs, [theirs])
            self.cluster[self._members[ours]] = ours
            taken[at] = True
        self.merges = Edges.of(self.merges, ranked.where(taken))
        return bool(used)

    def _similarity_of(self, a: Ints, b: Ints) -> Floats:
        """Most pairs come up again in every round."""
        codes = np.minimum(a, b) << 32 | np.maximum(a, b)
        new = np.sort(codes[find(self._compared, codes) < 0])
        if len(new):
            at = np.searchsorted(self._compared, new)
            found = self._similarity(self.strings, new >> 32, new & 0xFFFFFFFF)
            self._compared, self._similarities = (
                np.insert(self._compared, at, new),
                np.insert(self._similarities, at, found),
            )
        return self._similarities[np.searchsorted(self._compared, codes)]

    def _of(self, cluster: int) -> list[int]:
        return self._members.get(cluster, [cluster])

    def _score_candidates(self) -> Edges:
        """For each candidate pair of clusters, the product of the likelihood ratios of all their pairs."""
        x, y = self.cluster[np.hstack([triu(self._shared_rare, 1).coords, self._proposed])]
        x, y = np.minimum(x, y)[x != y], np.maximum(x, y)[x != y]
        if not len(x):
            return Edges.of()
        distinct = number_rows(x, y)[1]
        candidate, a, b = self._pairs_across(x[distinct], y[distinct])
        terms = self.terms(a, b)
        evidence = terms.by_string + terms.by_properties
        best = best_of_group(candidate, evidence)
        return Edges(a[best], b[best], expit(np.bincount(candidate, evidence)))

    def _pairs_across(self, ours: Ints, theirs: Ints) -> tuple[Ints, Ints, Ints]:
        """Every pair of strings of each pair of clusters, after the number of that pair of clusters."""
        members = np.argsort(self.cluster, kind="stable")
        size = np.bincount(self.cluster)
        start = np.cumsum(size) - size
        candidate, within = ragged(size[ours] * size[theirs])
        row, column = np.divmod(within, size[theirs][candidate])
        return candidate, members[start[ours][candidate] + row], members[start[theirs][candidate] + column]
