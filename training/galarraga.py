"""The weights and thresholds of the 2014 paper's methods: python -m training.galarraga DATA

Weights are fitted to half of the entities of Ambiguous, the paper's own kind of training data. Thresholds are chosen on
the other half, and on half of the entities of the other gold sets, in one store with a large dump. Single linkage
chains through a dump's long phrases, and no small set shows that.
"""

import argparse
import json
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np
from scipy.special import logit

from okbgraph.core.arrays import Ints, components, number_rows
from okbgraph.core.corpus import column_of
from okbgraph.core.triple import Triple, digest
from okbgraph.evaluation.gold import GoldRow, read_gold
from okbgraph.evaluation.metrics import score_clusters
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.nouns.method import Model, NounMethod, NounTask
from okbgraph.papers.galarraga.method import MODEL_FILE, PAPER_METHODS, LearnedPaperMethod
from training.offline import noun_task

GOLD_FILES = ("nouns/ambiguous.tsv", "nouns/reverb45k.tsv", "relations/combo.tsv")
DUMP = "scale/openie4-wikipedia.txt.gz"
THRESHOLDS = [step / 20 for step in range(1, 19)] + [0.92, 0.94, 0.96, 0.98, 0.99, 0.995, 0.999, 1.0]
LARGEST_CLUSTER = 100
"""In spellings. A threshold that makes a larger one is chaining, whatever it scores on the labelled names."""
MOST_F1_LOST = 0.1
"""To avoid chaining. Some similarities stop chaining only where they join next to nothing."""
LEARNED_THRESHOLD = 0.92
"""The shipped weights are shifted to suit it, as a threshold near 1 would not suit those that `train` fits."""


class Trial(NamedTuple):
    threshold: float
    mean_f1s: list[float]
    """Of the held-out subjects of each gold set."""
    largest_cluster: int


def best_trial(tried: list[Trial]) -> Trial:
    """The best that does not chain, or else the one that chains least. On a tie the higher threshold wins."""
    least = max(fmean(trial.mean_f1s) for trial in tried) - MOST_F1_LOST
    usable = (trial for trial in tried if fmean(trial.mean_f1s) >= least)
    return max(usable, key=lambda t: (-max(t.largest_cluster, LARGEST_CLUSTER), fmean(t.mean_f1s), t.threshold))


def build(data: Path) -> None:
    golds = [read_gold(data / name) for name in GOLD_FILES]
    dump = [row for found in open_inputs(data / DUMP, ReadOptions()) for row in found.rows() if isinstance(row, Triple)]
    mixed = [*(triple for gold in golds for triple in _triples(gold)), *dump]
    tasks: dict[object, NounTask] = {}
    weights: Model = {}
    thresholds = {}
    for name, method in PAPER_METHODS.items():
        if issubclass(method, LearnedPaperMethod):
            small = noun_task(method, _triples(golds[0]))
            weights |= method(small).fit(_entities(small, golds[0], held_out=False))
        if method.canopies not in tasks:
            tasks[method.canopies] = noun_task(method, mixed)
        task = replace(tasks[method.canopies], model=weights)
        best = best_trial(trials(method, task, [_entities(task, gold, held_out=True) for gold in golds]))
        thresholds[name] = best.threshold
        if name in weights:
            thresholds[name] = LEARNED_THRESHOLD
            weights[name]["bias"] = round(weights[name]["bias"] + logit(LEARNED_THRESHOLD) - logit(best.threshold), 6)
        scores = " ".join(f"{score:.3f}" for score in best.mean_f1s)
        print(f"{name}: threshold {thresholds[name]}, mean F1 {scores}, largest cluster {best.largest_cluster}")
    model = json.dumps({"thresholds": thresholds, "weights": weights}, indent=2)
    Path(str(MODEL_FILE)).write_text(model + "\n", encoding="utf-8")


def trials(method: type[NounMethod], task: NounTask, golds: list[Ints]) -> list[Trial]:
    scorer = method(replace(task, threshold=THRESHOLDS[0]))
    sense = scorer.split()
    # Cutting the best spanning forest gives the single linkage of every higher threshold.
    forest = scorer.link(sense, scorer.score(sense))
    found = []
    for threshold in THRESHOLDS:
        edges = forest.where(forest.score >= threshold)
        cluster = components(len(sense), edges.a, edges.b)[sense]
        items = (zip(cluster[gold >= 0].tolist(), gold[gold >= 0].tolist(), strict=True) for gold in golds)
        spellings = np.bincount(cluster[number_rows(cluster, task.mentions.spelling)[1]])
        found.append(Trial(threshold, [score_clusters(pairs).mean_f1 for pairs in items], int(spellings.max())))
    return found


def _triples(gold: list[GoldRow]) -> list[Triple]:
    return [Triple(*row[:5]) for row in gold]


def _entities(task: NounTask, gold: list[GoldRow], held_out: bool) -> Ints:
    """The gold entity of each mention that is a subject of one half of the entities, and -1 for the others."""
    mention = task.mentions.of_subject[np.searchsorted(task.corpus.ids, [triple.id for triple in _triples(gold)])]
    labels = column_of(row.subject_gold for row in gold)
    entity = np.full(len(task.mentions), -1)
    entity[mention] = labels.codes
    in_half = np.array([int(digest(label), 16) % 2 == held_out for label in labels.values])
    return np.where(in_half[entity], entity, -1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of gold sets")
    build(parser.parse_args().data)
