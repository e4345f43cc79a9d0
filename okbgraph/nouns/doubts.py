"""What a person should look at: the edges that hold clusters together, and the best pair between two clusters."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, components, number_rows, stacked, sum_by
from okbgraph.core.clusters.forest import Link
from okbgraph.nouns.method import Edges, NounTask

_CERTAIN = 0.999
_LEAST_SCORE = 0.05


class Doubts(NamedTuple):
    """Pairs of mentions, each of which stands for its sense."""

    a: Ints
    b: Ints
    score: Floats
    facts: Ints
    """Of the smaller of the two parts that an answer would join or separate."""
    together: Bools

    def where(self, keep: Bools | Ints) -> "Doubts":
        return Doubts(self.a[keep], self.b[keep], self.score[keep], self.facts[keep], self.together[keep])


def find_doubts(
    task: NounTask, scored: Edges, sense: Ints, decided: Ints, links: Sequence[Link], apart: Sequence[tuple[int, int]]
) -> Doubts:
    """`sense` and `decided` give each mention's sense before and after the decisions, which keep some pairs `apart`.

    `links` is a spanning forest of the clusters of senses.
    """
    ends = np.array([link[:2] for link in links], dtype=np.int64).reshape(-1, 2)
    edges = Edges(ends[:, 0], ends[:, 1], np.array([link.score for link in links], dtype=np.float64))
    count = int(max(sense.max(initial=-1), decided.max(initial=-1), ends.max(initial=-1))) + 1
    cluster = components(count, edges.a, edges.b)
    missed = _best_between_clusters(scored, cluster, apart)
    in_doubt = np.zeros(count, dtype=bool)
    in_doubt[cluster[np.concatenate([edges.a[edges.score < _CERTAIN], missed.a, missed.b])]] = True
    edges = edges.where(in_doubt[cluster[edges.a]])

    facts = _facts_of_senses(task, decided, cluster, in_doubt)
    size = sum_by(cluster, facts, count)
    mention = _typical_mentions(task, sense, decided, cluster)
    smaller = np.minimum(size[cluster[missed.a]], size[cluster[missed.b]])
    parts = (
        (*edges.renumbered(mention), _smaller_parts(edges, facts, size[cluster]), np.ones(len(edges.a), dtype=bool)),
        (*missed.renumbered(mention), smaller, np.zeros(len(missed.a), dtype=bool)),
    )
    doubts = Doubts(*stacked(parts))
    doubts = doubts.where((doubts.a >= 0) & (doubts.b >= 0) & (decided[doubts.a] != decided[doubts.b]))
    doubts = _one_per_pair_of_phrases(doubts, task.mentions.spelling, cluster[decided])
    return doubts.where((doubts.facts > 0) & (~doubts.together | (doubts.score < _CERTAIN)))


def _best_between_clusters(scored: Edges, cluster: Ints, apart: Sequence[tuple[int, int]]) -> Edges:
    def pair_of(a: Ints, b: Ints) -> Ints:
        return np.minimum(cluster[a], cluster[b]) * len(cluster) + np.maximum(cluster[a], cluster[b])

    scored = scored.where((scored.score >= _LEAST_SCORE) & (cluster[scored.a] != cluster[scored.b]))
    settled = pair_of(*np.array(apart, dtype=np.int64).reshape(-1, 2).T)
    scored = scored.where(~np.isin(pair_of(scored.a, scored.b), settled))
    return scored.where(best_of_group(pair_of(scored.a, scored.b), scored.score))


def _facts_of_senses(task: NounTask, sense: Ints, cluster: Ints, in_doubt: Bools) -> Floats:
    """Triples that say one thing of the same two clusters count once. Only clusters `in_doubt` are counted."""
    subject, object_ = sense[task.mentions.of_subject], sense[task.mentions.of_object]
    own, other = np.append(subject, object_), np.append(object_, subject)
    ends = np.flatnonzero(in_doubt[cluster[own]])
    relation = np.tile(task.corpus.relation.codes, 2)[ends]
    slot = 2 * task.predicate[relation] + ((ends >= len(subject)) ^ task.backwards[relation])
    distinct = ends[number_rows(own[ends], slot, cluster[other[ends]])[1]]
    return np.bincount(own[distinct], minlength=len(cluster)).astype(np.float64)


def _typical_mentions(task: NounTask, sense: Ints, decided: Ints, cluster: Ints) -> Ints:
    """Per sense: its mention with the most triples, or -1. One that a decision names counts while it stays near."""
    triples = np.bincount(np.append(task.mentions.of_subject, task.mentions.of_object), minlength=len(sense))
    mention = np.full(len(cluster), -1, dtype=np.int64)
    stayed = np.flatnonzero(cluster[sense] == cluster[decided])
    best = stayed[best_of_group(sense[stayed], (sense == decided)[stayed].astype(np.int64), triples[stayed])]
    mention[sense[best]] = best
    moved = np.flatnonzero(decided > sense.max(initial=-1))
    mention[decided[moved]] = moved
    return mention


def _smaller_parts(forest: Edges, facts: Floats, in_cluster: Floats) -> Floats:
    """Per edge: the facts on the lighter side of it."""
    nodes, ends = np.unique(np.append(forest.a, forest.b), return_inverse=True)
    a, b = np.split(ends, 2)
    weight, total = facts[nodes], in_cluster[nodes[a]]
    cut_off = np.zeros(len(a))
    left = np.arange(len(a))
    # Each round folds the leaves into their neighbours.
    while len(left):
        degree = np.bincount(np.append(a[left], b[left]))
        from_a, from_b = degree[a[left]] == 1, degree[b[left]] == 1
        outer = from_a | from_b
        leaf, stem = np.where(from_a, a[left], b[left])[outer], np.where(from_a, b[left], a[left])[outer]
        cut_off[left[outer]] = weight[leaf]
        np.add.at(weight, stem, weight[leaf])
        left = left[~outer]
    return np.minimum(cut_off, total - cut_off)


def _one_per_pair_of_phrases(doubts: Doubts, spelling: Ints, cluster: Ints) -> Doubts:
    """An answer on two spellings covers all their senses, so their strongest edge stands for all. Both per mention."""
    low, high = np.sort([spelling[doubts.a], spelling[doubts.b]], axis=0)
    by_itself = np.where(doubts.together & (low != high), -1, np.arange(len(low)))
    pair, first = number_rows(by_itself, low, high, cluster[doubts.a])
    facts = sum_by(pair, doubts.facts.astype(np.float64), len(first)).astype(np.int64)
    return doubts.where(best_of_group(pair, doubts.score))._replace(facts=facts)
