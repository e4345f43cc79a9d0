"""Runs the default method with given models on labelled triples, without a server, and scores the result."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.evaluation.metrics import score_clusters, score_merges
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.gold import share_same
from okbgraph.nouns.model import Models
from okbgraph.nouns.pipeline import cluster_nouns
from training.nouns.lessons import Lesson


def method_with(models: Models) -> type[DefaultNouns]:
    return type("HeldOutNouns", (DefaultNouns,), {"models": classmethod(lambda cls: models)})


class Outcome:
    def __init__(self, models: Models, lesson: Lesson, **settings: Any) -> None:
        self.lesson = lesson
        self.method = method_with(models)(replace(lesson.task, **settings))

    @cached_property
    def entity(self) -> Ints:
        """Per row: of its subject and of its object."""
        clusters = cluster_nouns(self.method, "", [], None)
        return clusters.cluster[clusters.phrase][self.lesson.ends]

    def merges(self) -> tuple[float, float, float]:
        """The share of merges that are right, the share of duplicates that are gone, and their F1."""
        names = (name for row in self.lesson.rows for name in (row.triple.subject, row.triple.object))
        items = zip(self.entity.ravel().tolist(), self.lesson.labels.ravel().tolist(), strict=True)
        measure = score_merges((name, item) for name, item in zip(names, items, strict=True) if item[1] >= 0)
        return measure.precision, measure.recall, measure.f1

    def mean_f1(self, sides: slice = slice(None)) -> tuple[float, float]:
        """Of the 2014 protocol, over mentions: this method's, and that of exact match."""
        labels, entity = self.lesson.labels[:, sides], self.entity[:, sides]
        names = np.array(
            [(row.triple.subject.lower(), row.triple.object.lower()) for row in self.lesson.rows], dtype=object
        )[:, sides]
        ours, exact = (
            score_clusters(zip(found[labels >= 0].tolist(), labels[labels >= 0].tolist(), strict=True)).mean_f1
            for found in (entity, names)
        )
        return ours, exact

    def scored_pairs(self) -> tuple[Floats, Floats]:
        """The score of each labelled pair of meanings, and whether it is right."""
        edges = self.method.scored
        same = share_same(self.method.meanings.profiles, self.lesson.gold, edges.a, edges.b)
        return edges.score[~np.isnan(same)], (same[~np.isnan(same)] > 0.5).astype(np.float64)

    def failed_cases(self, case_of_row: list[str]) -> list[str]:
        """A case passes if every two of its subjects are together or apart as its labels say."""
        rows = defaultdict(list)
        for case, label, entity in zip(case_of_row, self.lesson.labels[:, 0], self.entity[:, 0], strict=False):
            rows[case].append((label, entity))
        return [
            case
            for case, found in rows.items()
            if any((x[0] == y[0]) != (x[1] == y[1]) for x, y in combinations(found, 2))
        ]
