"""Scores clusters against gold labels, counting only the entities that a model has not been trained on."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from benchmarks.noun_training import Labelled, fold_of
from okbgraph.core.arrays import Floats, Ints, components
from okbgraph.nouns.default.method import DefaultNouns
from okbgraph.nouns.default.scorer import Forests
from okbgraph.nouns.method import NounTask

Item = tuple[int, str]
"""A mention's cluster and its gold entity."""


def resolve_with(forests: Forests, task: NounTask) -> Ints:
    """The cluster of each mention. The task holds every candidate."""

    class Trial(DefaultNouns):
        @classmethod
        def forests(cls) -> Forests:
            return forests

    kept = Trial.screen(task.corpus.spellings, task.candidates, task.statistics, task.workers)
    method = Trial(replace(task, candidates=task.candidates.where(kept)))
    sense = method.split()
    edges = method.link(sense, method.score(sense))
    return components(int(sense.max()) + 1, edges.a, edges.b)[sense]


def view_items(labelled: Labelled, cluster: Ints, view: str) -> list[Item]:
    """`view` is subjects, all or phrases, as in `okbgraph evaluate`."""
    mentions = labelled.task.mentions
    position = {triple: at for at, triple in enumerate(labelled.task.corpus.ids)}
    ends = []
    for row in labelled.world.rows:
        at = position[row.triple.id]
        ends.append((row.triple.subject, int(cluster[mentions.of_subject[at]]), row.subject))
        if view != "subjects":
            ends.append((row.triple.object, int(cluster[mentions.of_object[at]]), row.object))
    items = [(spelling, (found, entity)) for spelling, found, entity in ends if entity]
    return (
        list({(spelling, item[1]): item for spelling, item in items}.values())
        if view == "phrases"
        else [item for _, item in items]
    )


def _tally(items: list[Item], fold: int) -> Floats:
    """Numerators and denominators of precision and recall, which add up over folds.

    A cluster counts in the fold of its largest entity, with all its members.
    """
    found: dict[int, Counter[str]] = defaultdict(Counter)
    gold: dict[str, Counter[int]] = defaultdict(Counter)
    for cluster, entity in items:
        found[cluster][entity] += 1
        gold[entity][cluster] += 1
    sides = (
        [list(parts.values()) for parts in found.values() if fold_of(parts.most_common(1)[0][0]) == fold],
        [list(parts.values()) for entity, parts in gold.items() if fold_of(entity) == fold],
    )
    return np.array([np.sum([_fractions(sizes) for sizes in side], axis=0) for side in sides], dtype=np.float64)


def _fractions(sizes: list[int]) -> list[tuple[int, int]]:
    total = sum(sizes)
    return [(len(sizes) == 1, 1), (max(sizes), total), (sum(n * (n - 1) for n in sizes), total * (total - 1))]


def f1_scores(folds: Iterable[list[Item]]) -> Floats:
    """Macro, micro and pairwise, given the items as resolved without each fold."""
    tallied = np.sum([_tally(items, fold) for fold, items in enumerate(folds)], axis=0)
    precision, recall = tallied[..., 0] / np.maximum(tallied[..., 1], 1)
    return 2 * precision * recall / np.maximum(precision + recall, 1e-9)
