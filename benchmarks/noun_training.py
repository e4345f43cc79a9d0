"""Fits the stages of the default noun scorer, each on what the one before lets through."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier

from benchmarks.noun_weak_labels import weak_labels
from benchmarks.noun_worlds import World
from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group
from okbgraph.core.corpus import column_of
from okbgraph.core.logistic import probability
from okbgraph.core.matrices import entries, incidence
from okbgraph.nouns.default import screening
from okbgraph.nouns.default.background import rates_of
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.evidence import Meanings, PairEvidence
from okbgraph.nouns.default.forest import Forest, table_of
from okbgraph.nouns.default.labels import share_same
from okbgraph.nouns.default.layout import lay_out
from okbgraph.nouns.default.scorer import contenders, score_names
from okbgraph.nouns.default.screening import SCREEN_CUT
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.method import NounTask

FOLDS = 3
ForestData = dict[str, Any]

_MOST_WEAK_NEGATIVES = 20_000
_PIECE_WEIGHT = 0.5
_SEMANTIC = ("meaning of", "added words suit")
_RISING = (
    *("rate of", "shared facts", "rare shared", "share of facts", "likeness of", "shared neighbours", "kinds agree"),
    *("own evidence", "common partner", "added word among", "meaning of neighbours", "meaning of relations"),
    *("short name's lead", "long name's lead", "short name's share", "long name's share", "acronym", "same but"),
    *("same consonants", "spelling likeness", "rare word overlap", "same number"),
)
_FALLING = (
    "differing values",
    "kinds conflict",
    "short name's best",
    "long name's best",
    "subjects with",
    "names with the shared",
)


class Labelled(NamedTuple):
    """A world's task with every candidate, and each mention's entity."""

    world: World
    task: NounTask
    entities: list[str]
    gold: Ints

    @staticmethod
    def of(world: World, task: NounTask) -> "Labelled":
        by_id = {row.triple.id: row for row in world.rows}
        rows = [by_id[triple] for triple in task.corpus.ids]
        entities, codes = column_of([*(row.subject for row in rows), *(row.object for row in rows)])
        gold = np.full(len(task.mentions), -1)
        np.maximum.at(gold, np.concatenate([task.mentions.of_subject, task.mentions.of_object]), codes)
        return Labelled(world, task, entities, gold)


class Examples(NamedTuple):
    features: Features
    same: Floats
    weight: Floats
    fold: Ints

    def where(self, kept: Bools) -> "Examples":
        features = {name: values[kept] for name, values in self.features.items()}
        return Examples(features, self.same[kept], self.weight[kept], self.fold[kept])

    @staticmethod
    def joined(parts: Sequence["Examples"]) -> "Examples":
        features = {name: np.concatenate([part.features[name] for part in parts]) for name in parts[0].features}
        same, weight, fold = (np.concatenate(columns) for columns in list(zip(*parts, strict=True))[1:])
        return Examples(features, same, weight, fold)


def fold_of(entity: str) -> int:
    return zlib.crc32(entity.encode()) % FOLDS


def _examples(labelled: Labelled, meanings: Meanings, pairs: tuple[Ints, Ints], features: Features) -> Examples:
    """A pair is in the fold of its second meaning's entity. Pairs without a label have no weight."""
    world, (a, b) = labelled.world, pairs
    same = share_same(meanings, labelled.gold, a, b)
    matches = world.hidden_matches * same
    weight = np.nan_to_num(world.weight * (matches + 1 - same))
    same = matches / (matches + 1 - same)
    meaning, mention = entries(meanings.members)
    entity = labelled.gold[mention[best_of_group(meaning, labelled.gold[mention])]]
    if world.weak_weight:
        weak = np.isnan(same)
        same[weak] = np.where((entity[a] < 0) & (entity[b] < 0), weak_labels(features), 0)[weak]
        weight[weak & ~np.isnan(same)] = world.weak_weight
    folds = np.array([*map(fold_of, labelled.entities), 0])
    return Examples(
        features, np.nan_to_num(same), weight, np.where(entity[b] >= 0, folds[entity[b]], meanings.name[b] % FOLDS)
    )


def _thinned(examples: Examples) -> Examples:
    """The labelled pairs, with a reweighted sample standing for a large number of negatives."""
    examples = examples.where(examples.weight > 0)
    negative = examples.same == 0
    share = min(1.0, _MOST_WEAK_NEGATIVES / max(1, int(negative.sum())))
    kept = ~negative | (np.random.default_rng(0).random(len(negative)) < share)
    return examples._replace(weight=np.where(negative, examples.weight / share, examples.weight)).where(kept)


def name_examples(labelled: Labelled) -> Examples:
    task = labelled.task
    spellings = np.arange(len(task.corpus.spellings))
    meanings = Meanings(
        incidence(task.mentions.spelling, np.arange(len(task.mentions)), (len(spellings), len(task.mentions))),
        spellings,
    )
    parts, start = [], 0
    for chunk in screening.chunks(task.corpus.spellings, task.candidates, task.statistics):
        rows, features = screening.plausible(chunk)
        pairs = task.candidates.a[start + rows], task.candidates.b[start + rows]
        parts.append(_examples(labelled, meanings, pairs, features))
        start += len(chunk.pairs.a)
    return _thinned(Examples.joined(parts))


class Screened:
    """A world's pairs that pass the first stage."""

    def __init__(self, labelled: Labelled, names: Forest) -> None:
        task = labelled.task
        scores = score_names(names, task)
        uses = Uses(replace(task, candidates=task.candidates.where(scores >= SCREEN_CUT)))
        layout = lay_out(uses, scores[scores >= SCREEN_CUT])
        self._labelled, self._layout = labelled, layout
        self._evidence = PairEvidence(uses, layout.meanings, layout.a, layout.b)
        self._allowed = ~self._evidence.vetoed()
        self._examples = self._of(np.arange(len(layout.a)), self._evidence.features(rates_of(task.statistics)))

    def _of(self, rows: Ints, features: Features) -> Examples:
        a, b, whole = self._evidence.a[rows], self._evidence.b[rows], self._layout.whole
        examples = _examples(self._labelled, self._layout.meanings, (a, b), features)
        # The pieces of one name together weigh no more than a few pairs do.
        share = np.where(whole[a] == a, 1, np.minimum(_PIECE_WEIGHT, 3 / np.bincount(whole)[whole[a]]))
        return examples._replace(weight=examples.weight * share * self._allowed[rows])

    def own_examples(self) -> Examples:
        return _thinned(self._examples)

    def final_examples(self, own: Sequence[Forest]) -> Examples:
        """`own` has a forest per fold that has not seen that fold."""
        examples, scores = self._examples, np.zeros(len(self._allowed))
        for fold, forest in enumerate(own):
            rows = (examples.fold == fold) & self._allowed
            scores[rows] = probability(forest.log_odds(table_of(examples.features, forest.features)[rows]))
        return _thinned(self._of(*contenders(self._evidence, examples.features, scores, self._layout.whole)))


def without_embeddings(examples: Examples) -> Examples:
    return examples._replace(
        features={name: values for name, values in examples.features.items() if not name.startswith(_SEMANTIC)}
    )


def fit_forest(examples: Examples, trees: int, depth: int, held_out: int | None = None) -> ForestData:
    examples = examples.where(examples.fold != held_out)
    names = list(examples.features)
    table = table_of(examples.features, names)
    # A pair that is the same in part is both a positive and a negative example.
    weight = np.concatenate([examples.weight * examples.same, examples.weight * (1 - examples.same)])
    rows = np.flatnonzero(weight > 0)
    model = HistGradientBoostingClassifier(
        learning_rate=min(0.2, 14 / trees),
        max_iter=trees,
        max_depth=depth,
        max_leaf_nodes=24,
        min_samples_leaf=25,
        l2_regularization=8.0,
        max_features=0.35,
        max_bins=63,
        monotonic_cst=[name.startswith(_RISING) - name.startswith(_FALLING) for name in names],
        early_stopping=False,
        random_state=0,
    ).fit(table[rows % len(table)], rows < len(table), sample_weight=weight[rows])
    return {
        "features": names,
        "base": round(float(model._baseline_prediction.item()), 4),
        "trees": [_complete_tree(predictor.nodes, depth) for (predictor,) in model._predictors],
    }


def _complete_tree(nodes: Any, depth: int) -> dict[str, list[Any]]:
    """One of scikit-learn's trees with every leaf carried down to the full depth."""
    inner = 2**depth - 1
    split, cut, value = [0] * inner, [0.0] * inner, [0.0] * (2 * inner + 1)

    def place(index: int, at: int) -> float:
        node = nodes[index]
        if at >= inner:
            mean = float(node["value"])
        elif node["is_leaf"]:
            mean = max(place(index, 2 * at + 1), place(index, 2 * at + 2))
        else:
            split[at], cut[at] = int(node["feature_idx"]), round(float(node["num_threshold"]), 5)
            sides = [place(node["left"], 2 * at + 1), place(node["right"], 2 * at + 2)]
            mean = float(np.average(sides, weights=nodes["count"][[node["left"], node["right"]]]))
        value[at] = round(mean, 3)
        return mean

    place(0, 0)
    return {"split": split, "cut": cut, "value": value}
