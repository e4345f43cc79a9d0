"""From scored pairs to clusters: strongest pair first, while the clusters agree on average and no veto stands."""

from collections.abc import Iterator

import numpy as np

from okbgraph.arrays import Floats, Ints, components
from okbgraph.nouns.default.evidence import Meanings, PairEvidence
from okbgraph.nouns.default.uses import Uses, entries, incidence
from okbgraph.nouns.method import Edges

_LARGEST_CLUSTER = 60
_AVERAGE = 0.8
"""The share of the threshold that the scores between two clusters must reach on average."""
_VETO = -np.inf


def link_meanings(uses: Uses, meanings: Meanings, scored: Edges, kind_of: Ints) -> Edges:
    """A spanning forest of the clusters. Meanings of one form never join if they differ in `kind_of`."""
    threshold, count = uses.task.threshold, len(meanings.name)
    strong = scored.where((scored.score >= threshold) & (scored.score > 0))
    strong, component = _bounded(strong.where(np.lexsort((strong.b, strong.a, -strong.score))), count)
    is_simple = np.bincount(component)[component[strong.a]] == 2
    contested = strong.where(~is_simple)

    involved = np.unique(np.concatenate([contested.a, contested.b]))
    membership = incidence(involved, component[involved], (count, count))
    a, b = entries(membership @ membership.T)
    a, b = a[a < b], b[a < b]
    score = _pair_scores(uses, meanings, scored, a, b)
    form = uses.form[meanings.name]
    score[(form[a] == form[b]) & (kind_of[a] != kind_of[b])] = _VETO
    kept = np.fromiter(_agglomerate(contested, Edges(a, b, score), _AVERAGE * threshold), dtype=np.int64)
    return Edges(*(np.concatenate(pair) for pair in zip(strong.where(is_simple), contested.where(kept), strict=True)))


def _bounded(strong: Edges, count: int) -> tuple[Edges, Ints]:
    """The edges, best first, less the weakest of components too large to compare in full; and the components."""
    while True:
        component = components(count, strong.a, strong.b)
        of_edge = component[strong.a]
        oversized = np.flatnonzero(np.bincount(component)[of_edge] > _LARGEST_CLUSTER)
        if not len(oversized):
            return strong, component
        oversized = oversized[np.argsort(of_edge[oversized], kind="stable")]
        rank = np.arange(len(oversized)) - np.searchsorted(of_edge[oversized], of_edge[oversized])
        weakest = oversized[rank >= 0.9 * np.bincount(of_edge)[of_edge[oversized]]]
        strong = strong.where(np.setdiff1d(np.arange(len(of_edge)), weakest))


def _pair_scores(uses: Uses, meanings: Meanings, scored: Edges, a: Ints, b: Ints) -> Floats:
    """`_VETO`, the score, 0 for unscored names that clash, or else NaN: nothing is known."""
    evidence = PairEvidence(uses, meanings, a, b)
    score = np.where(evidence.names.clash, 0, np.nan)
    count = len(meanings.name)
    codes = np.minimum(scored.a, scored.b) * count + np.maximum(scored.a, scored.b)
    _, wanted, found = np.intersect1d(a * count + b, codes, return_indices=True)
    score[wanted] = scored.score[found]
    return np.where(evidence.vetoed(), _VETO, score)


def _agglomerate(strong: Edges, known: Edges, least_average: float) -> Iterator[int]:
    """The positions of the strong edges that join two clusters."""
    known = known.where(~np.isnan(known.score))
    # Between two clusters: the sum of the known scores, and their number.
    between: dict[int, dict[int, tuple[float, int]]] = {}
    for a, b, score in zip(*(column.tolist() for column in known), strict=True):
        between.setdefault(a, {})[b] = between.setdefault(b, {})[a] = (score, 1)
    leader: dict[int, int] = {}

    def cluster(meaning: int) -> int:
        while meaning in leader:
            meaning = leader[meaning]
        return meaning

    for position, ends in enumerate(zip(strong.a.tolist(), strong.b.tolist(), strict=True)):
        kept, absorbed = map(cluster, ends)
        if kept == absorbed or between[kept][absorbed][0] < least_average * between[kept][absorbed][1]:
            continue
        leader[absorbed] = kept
        for other, (total, count) in between.pop(absorbed).items():
            del between[other][absorbed]
            if other != kept:
                before = between[kept].get(other, (0.0, 0))
                between[kept][other] = between[other][kept] = (before[0] + total, before[1] + count)
        yield position
