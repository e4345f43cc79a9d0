"""Runs the default method with given models on labelled triples, without a server, and scores the result."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.evaluation.metrics import score_clusters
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

    def names(self) -> dict[str, tuple[int, int]]:
        """Each labelled spelling, without case or punctuation, with its commonest entity and gold entity."""
        votes: dict[str, Counter[tuple[int, int]]] = defaultdict(Counter)
        for row, entities, labels in zip(
            self.lesson.rows, self.entity.tolist(), self.lesson.labels.tolist(), strict=True
        ):
            for name, entity, label in zip((row.triple.subject, row.triple.object), entities, labels, strict=True):
                if label >= 0:
                    votes["".join(filter(str.isalnum, name.casefold()))][entity, label] += 1
        return {name: found.most_common(1)[0][0] for name, found in votes.items()}

    def merges(self) -> tuple[float, float, float]:
        """The share of merges that are right, the share of duplicates that are gone, and their F1."""
        named = list(self.names().values())
        right = len(named) - len(set(named))
        precision, recall = (right / max(1, len(named) - len({name[side] for name in named})) for side in (0, 1))
        return precision, recall, 2 * precision * recall / max(1e-9, precision + recall)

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
        return edges.score[~np.isnan(same)], (same[~np.isnan(same)] > 0.5) * 1.0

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
