"""Retrain the weights and thresholds of the 2014 paper's methods: python -m training.galarraga DATA

Weights are fitted to half of the entities of Ambiguous, the paper's own kind of training data. Each threshold is the
best on the other half, and on half of the entities of the other gold sets.
"""

import argparse
import json
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, components
from okbgraph.core.corpus import column_of
from okbgraph.core.triple import Triple, digest
from okbgraph.evaluation.gold import GoldRow, read_gold
from okbgraph.evaluation.metrics import score_clusters
from okbgraph.nouns.method import Model, NounMethod, NounTask
from okbgraph.papers.galarraga.method import MODEL_FILE, PAPER_METHODS, LearnedPaperMethod
from training.offline import noun_task

FILES = ("nouns/ambiguous.tsv", "nouns/reverb45k.tsv", "relations/combo.tsv")
THRESHOLDS = [step / 20 for step in range(1, 19)] + [0.92, 0.94, 0.96, 0.98, 1.0]


class Labelled(NamedTuple):
    """A task, and the gold entity of each mention of a subject in each half: -1 where it is in neither."""

    task: NounTask
    training: Ints
    held_out: Ints


def labelled(method: type[NounMethod], gold: list[GoldRow]) -> Labelled:
    triples = [Triple(*row[:5]) for row in gold]
    task = noun_task(method, triples)
    mention = task.mentions.of_subject[np.searchsorted(task.corpus.ids, [triple.id for triple in triples])]
    labels = column_of(row.subject_gold for row in gold)
    entity = np.full(len(task.mentions), -1)
    entity[mention] = labels.codes
    held_out = np.array([int(digest(label), 16) % 2 for label in labels.values], dtype=bool)[entity]
    return Labelled(task, np.where(held_out, -1, entity), np.where(held_out, entity, -1))


def mean_f1_by_threshold(method: type[NounMethod], data: Labelled, model: Model) -> list[float]:
    scorer = method(replace(data.task, model=model))
    sense = scorer.split()
    scored, known = scorer.score(sense), data.held_out >= 0
    scores = []
    for threshold in THRESHOLDS:
        edges = method(replace(data.task, threshold=threshold)).link(sense, scored)
        cluster = components(len(sense), edges.a, edges.b)[sense]
        scores.append(score_clusters(zip(cluster[known].tolist(), data.held_out[known].tolist(), strict=True)).mean_f1)
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of gold sets")
    folder = parser.parse_args().data
    golds = [read_gold(folder / name) for name in FILES]
    weights: Model = {}
    thresholds = {}
    for name, method in PAPER_METHODS.items():
        sets = [labelled(method, gold) for gold in golds]
        if issubclass(method, LearnedPaperMethod):
            weights |= method(sets[0].task).fit(sets[0].training)
        by_threshold = zip(*(mean_f1_by_threshold(method, data, weights) for data in sets), strict=True)
        # On a tie the higher threshold wins, since a wrong merge costs more than a missed one.
        _, thresholds[name], scores = max((fmean(s), t, s) for s, t in zip(by_threshold, THRESHOLDS, strict=True))
        print(f"{name}: threshold {thresholds[name]}, held-out mean F1", *(f"{score:.3f}" for score in scores))
    model = json.dumps({"thresholds": thresholds, "weights": weights}, indent=2)
    Path(str(MODEL_FILE)).write_text(model + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
