"""What a resolve merged, and what another threshold would join or part."""

from collections.abc import Sequence
from typing import NamedTuple

from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER
from okbgraph.core.clusters.identity import StoredCluster
from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import InputError
from okbgraph.store import backlog
from okbgraph.store.clusters import read_clusters
from okbgraph.store.doubts import SCORE_BINS, read_dropped_scores
from okbgraph.store.graph import Graph

_ENTITIES_SHOWN = 12
_PREDICATES_SHOWN = 6
_PAIRS_SHOWN = 8


class ScoreBin(NamedTuple):
    low: float
    together: int
    apart: int


class Trial(NamedTuple):
    """An estimate from the stored scores: the linkage, run again, may refuse a pair or find another way round."""

    threshold: float
    joins: bool
    """Or else it parts."""
    pairs: int
    examples: list[Question]


class Overview(NamedTuple):
    entities: list[StoredCluster]
    predicates: list[StoredCluster]
    threshold: float
    bins: list[ScoreBin]
    trial: Trial | None


def overview(graph: Graph, questions: Sequence[Question], other_threshold: float | None) -> Overview:
    if other_threshold is not None and not 0 < other_threshold < 1:
        raise InputError("A threshold is a number between 0 and 1.")
    threshold = backlog.read_progress(graph).threshold or 0.5
    nouns = [question for question in questions if not question.relation]
    together, apart = [0] * SCORE_BINS, read_dropped_scores(graph)
    for at, count in graph.read("review/merge_scores", bins=SCORE_BINS, decided=[BY_USER, BY_JUDGE]):
        together[min(at, SCORE_BINS - 1)] += count
    for question in nouns:
        apart[_bin(question.score)] += not question.together
    bins = [ScoreBin(at / SCORE_BINS, *counts) for at, counts in enumerate(zip(together, apart, strict=True))]
    return Overview(
        _largest(graph, "review/largest_entities", _ENTITIES_SHOWN),
        _largest(graph, "review/largest_predicates", _PREDICATES_SHOWN),
        threshold,
        bins,
        None if other_threshold is None else _trial(bins, nouns, threshold, other_threshold),
    )


def _bin(score: float) -> int:
    return min(int(score * SCORE_BINS + 1e-9), SCORE_BINS - 1)


def _largest(graph: Graph, query: str, most: int) -> list[StoredCluster]:
    return list(read_clusters(graph, graph.collected(query, most=most)).values())


def _trial(bins: list[ScoreBin], questions: list[Question], now: float, other: float) -> Trial | None:
    low, high = sorted((_bin(now), _bin(other)))
    if low == high:
        return None
    joins = other < now
    changed = [q for q in questions if q.together != joins and low <= _bin(q.score) < high]
    pairs = sum(found.apart if joins else found.together for found in bins[low:high])
    return Trial(bins[_bin(other)].low, joins, pairs, sorted(changed, key=lambda q: -q.facts)[:_PAIRS_SHOWN])
