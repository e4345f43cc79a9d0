"""From scored pairs to clusters: strongest pair first, while the clusters agree on average and no veto stands."""

from collections import defaultdict
from operator import add
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints, components
from okbgraph.core.joins import pairs_within, rank_in_group
from okbgraph.nouns.default.evidence import CONFLICT, JOINED, MANY_TRIPLES, Meanings, PairEvidence
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.method import Edges

_LARGEST_CLUSTER = 60
_AVERAGE = 0.8
"""The share of the threshold that the scores between two clusters must reach on average."""
# Low enough that two clashing names cannot join through one short name, however well it fits both.
_CLASH = -0.3
_CLASH_BELOW = 0.15


def link_meanings(uses: Uses, meanings: Meanings, scored: Edges, kind_of: Ints) -> Edges:
    """A spanning forest of the clusters. Meanings of one form never join if they differ in `kind_of`."""
    threshold, count = uses.task.threshold, len(meanings.name)
    strong = scored.where((scored.score >= threshold) & (scored.score > 0))
    strong, component = _bounded(strong.where(np.lexsort((strong.b, strong.a, -strong.score))), count)
    is_simple = np.bincount(component)[component[strong.a]] == 2
    contested = strong.where(~is_simple)

    involved = np.unique(np.concatenate([contested.a, contested.b]))
    a, b = (involved[side] for side in pairs_within(component[involved]))
    evidence = PairEvidence(uses, meanings, a, b)
    vetoes = evidence.vetoes()
    slips = vetoes.pop(JOINED) | vetoes.pop(CONFLICT)
    form = uses.form[meanings.name]
    barred = np.logical_or.reduce([*vetoes.values(), (form[a] == form[b]) & (kind_of[a] != kind_of[b])])
    score = _telling_scores(evidence, scored, threshold)
    ties = np.column_stack([np.nan_to_num(score), ~np.isnan(score), barred, slips])
    clusters = _Clusters(a, b, ties, meanings.members @ np.diff(uses.of_mention.indptr))
    ends = zip(contested.a.tolist(), contested.b.tolist(), strict=True)
    kept = np.array([clusters.join(*pair, _AVERAGE * threshold) for pair in ends], dtype=bool)
    return Edges.of(strong.where(is_simple), contested.where(kept))


def _bounded(strong: Edges, count: int) -> tuple[Edges, Ints]:
    """The edges, best first, less the weakest of components too large to compare in full; and the components."""
    while True:
        component = components(count, strong.a, strong.b)
        of_edge = component[strong.a]
        oversized = np.flatnonzero(np.bincount(component)[of_edge] > _LARGEST_CLUSTER)
        if not len(oversized):
            return strong, component
        rank = rank_in_group(of_edge[oversized], strong.score[oversized])
        weakest = oversized[rank >= 0.9 * np.bincount(of_edge)[of_edge[oversized]]]
        strong = strong.where(np.setdiff1d(np.arange(len(of_edge)), weakest))


def _telling_scores(evidence: PairEvidence, scored: Edges, threshold: float) -> Floats:
    """The score of each pair, `_CLASH` for names that clash, and NaN where nothing is known.

    Names with no word in common, such as a person's first name and surname, score low whatever they mean.
    """
    names = evidence.names
    short, long = names.short.names, names.long.names
    same_initials = (short.acronyms[:, 0] >= 0) & (short.acronyms[:, 0] == long.acronyms[:, 0]) & ~names.related
    clash = names.clash | same_initials
    score = np.where(clash, 0, np.nan)
    codes = (np.minimum(pair.a, pair.b) << 32 | np.maximum(pair.a, pair.b) for pair in (evidence, scored))
    _, wanted, found = np.intersect1d(*codes, return_indices=True)
    score[wanted] = scored.score[found]
    score[clash & (score < _CLASH_BELOW)] = _CLASH
    return np.where(clash | (names.related & (names.shared_words > 0)) | (score >= threshold), score, np.nan)


class _Tie(NamedTuple):
    """Sums over the pairs between two clusters."""

    score: float
    scored: float
    vetoes: float
    slips: float
    """Vetoes that rest on a single triple."""


class _Clusters:
    def __init__(self, a: Ints, b: Ints, ties: Floats, triples: Floats) -> None:
        self._between: dict[int, dict[int, _Tie]] = defaultdict(dict)
        for first, second, tie in zip(a.tolist(), b.tolist(), map(_Tie._make, ties.tolist()), strict=True):
            self._between[first][second] = self._between[second][first] = tie
        self._triples = triples
        self._leader: dict[int, int] = {}

    def _of(self, meaning: int) -> int:
        while meaning in self._leader:
            meaning = self._leader[meaning]
        return meaning

    def join(self, a: int, b: int, least_average: float) -> bool:
        """Merge the clusters of two meanings, unless they are one or disagree."""
        kept, absorbed, between = self._of(a), self._of(b), self._between
        if kept == absorbed:
            return False
        tie, triples = between[kept][absorbed], self._triples[[kept, absorbed]]
        if tie.vetoes or (tie.slips and triples.min() < MANY_TRIPLES / 2) or tie.score < least_average * tie.scored:
            return False
        self._leader[absorbed] = kept
        self._triples[kept] = triples.sum()
        for other, added in between.pop(absorbed).items():
            del between[other][absorbed]
            if other != kept:
                between[kept][other] = between[other][kept] = _Tie._make(map(add, between[kept][other], added))
        return True
