"""Retrain the default noun method, and print its held-out scores: python -m benchmarks.train_default DATA

Rewrites the JSON files of okbgraph/nouns/default/.
"""

import argparse
import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks.noun_scores import f1_scores, resolve_with, view_items
from benchmarks.noun_store import task_maker
from benchmarks.noun_training import (
    FOLDS,
    Examples,
    ForestData,
    Labelled,
    Screened,
    fit_forest,
    name_examples,
    without_embeddings,
)
from benchmarks.noun_worlds import count_lexicon, real_dumps, worlds
from okbgraph.core.corpus import column_of
from okbgraph.nouns import default
from okbgraph.nouns.default.forest import Forest
from okbgraph.nouns.default.scorer import Forests

REPORTED = {
    "reverb": ("subjects", "all"),
    "reverb with homonyms": ("subjects", "all"),
    "ambiguous": ("subjects",),
    "base": ("subjects",),
    "generated base 0": ("subjects",),
    "nell": ("phrases",),
    "combo": ("subjects", "all", "phrases"),
}
_ALL_FOLDS = (*range(FOLDS), None)


def train(labelled: list[Labelled]) -> list[list[ForestData]]:
    """The forests of every stage: once without each fold, and last on everything."""
    examples = Examples.joined([name_examples(world) for world in labelled])
    names = [fit_forest(examples, 60, 4, fold) for fold in _ALL_FOLDS]
    screened = [Screened(world, Forest.of(names[-1])) for world in labelled]
    examples = Examples.joined([world.own_examples() for world in screened])
    own = [fit_forest(examples, 120, 5, fold) for fold in _ALL_FOLDS]
    unseen = [Forest.of(forest) for forest in own[:FOLDS]]
    examples = Examples.joined([world.final_examples(unseen) for world in screened])
    plain = [fit_forest(without_embeddings(examples), 150, 5, fold) for fold in _ALL_FOLDS]
    embedded = [fit_forest(examples, 150, 5, fold) for fold in _ALL_FOLDS]
    return [list(stages) for stages in zip(names, own, plain, embedded, strict=True)]


def ship(name: str, data: Any) -> None:
    path = Path(default.__file__).with_name(f"{name}.json")
    path.write_text(json.dumps(data, separators=(",", ":")) + "\n", encoding="utf-8")


def report(world: Labelled, folds: list[Forests]) -> None:
    task = world.task
    exact = column_of(spelling.lower() for spelling in task.corpus.spellings).codes[task.mentions.spelling]
    runs = [[resolve_with(forests, run) for forests in folds] for run in (replace(task, embedder=None), task)]
    for view in REPORTED[world.world.name]:
        scores = [f1_scores(view_items(world, cluster, view) for cluster in run) for run in ([exact] * FOLDS, *runs)]
        cells = [*(found.mean() for found in scores), *scores[-1]]
        print(f"| {world.world.name} | {view} |", *(f"{cell:.3f} |" for cell in cells), flush=True)


def retrain(labelled: list[Labelled]) -> None:
    *folds, final = train(labelled)
    for stage, forest in zip(Forests._fields, final, strict=True):
        ship(f"model_{stage}", forest)
    print("| set | view | exact match | no embeddings | default | macro | micro | pairwise |")
    for world in labelled:
        if world.world.name in REPORTED:
            report(world, [Forests(*map(Forest.of, stages)) for stages in folds])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of gold sets and dumps")
    folder = parser.parse_args().data
    dumps = real_dumps(folder)
    ship("lexicon", count_lexicon(dumps))
    with task_maker() as task_of:
        labelled = [Labelled.of(world, task_of(world.rows)) for world in worlds(folder, dumps)]
    if labelled[0].task.embedder is None:
        parser.error("training needs the embedding model, which could not be fetched")
    retrain(labelled)


if __name__ == "__main__":
    main()
