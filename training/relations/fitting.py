"""Turns examples into the model's table, and fits the two models."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.trees import BoostedTrees, Table, feature_table, names_of
from okbgraph.relations import features as f
from okbgraph.relations.features import EMBEDDED, PLAIN, Counts, Embeddings, Pairs
from okbgraph.relations.forms import read
from okbgraph.relations.model import Models
from okbgraph.relations.vetoes import veto
from training.boosting import TreeData, fit_trees
from training.relations.examples import (
    ALIASES,
    CONVERSES,
    JUDGED,
    JUDGED_AGAIN,
    LEVY_HOLT,
    PARAPHRASES,
    RESOLVER,
    SAME,
    UNREADABLE,
    Example,
    turned_round,
    with_more_pairs,
)

WEIGHTS = {
    LEVY_HOLT: 1.0,
    JUDGED: 1.5,
    JUDGED_AGAIN: 0.5,
    RESOLVER: 0.4,
    ALIASES: 0.07,
    PARAPHRASES: 0.4,
    CONVERSES: 1.0,
    UNREADABLE: 1.0,
}
_RAISING = [
    *f.OF_ARGUMENTS,
    *(
        f.direction,
        f.converses,
        f.same_words,
        f.extra_words_are_partitive,
        f.extra_word_is_common,
        f.phrase_embedding,
        f.word_embedding,
    ),
    *(f.mutual_synonyms, f.one_way_synonyms, f.related_senses, f.defined_by, f.defined_alike, f.same_class),
]
_LOWERING = [
    f.prepositions,
    f.voices_differ,
    f.adverbs_differ,
    f.extra_words,
    f.sister_senses,
    f.unknown_words,
    f.one_within_other,
]
_MONOTONIC = dict.fromkeys(names_of(_RAISING), 1) | dict.fromkeys(names_of(_LOWERING), -1)
OPTIONS = {
    "max_iter": 150,
    "learning_rate": 0.08,
    "max_bins": 64,
    "max_depth": 4,
    "min_samples_leaf": 25,
    "l2_regularization": 5.0,
    "max_features": 0.4,
}


class Rows(NamedTuple):
    """The examples that the model is asked about: those of two normal forms, with no veto."""

    examples: list[Example]
    table: Table
    same: Bools
    weight: Floats
    fold: Ints


def is_for_model(example: Example) -> bool:
    return read(example.a).key != read(example.b).key and not veto(example.comparison)


def training_rows(labelled: list[Example], embeddings: Embeddings) -> Rows:
    chance = np.random.default_rng(0)
    examples = [
        example._replace(weight=example.weight * WEIGHTS[example.source])
        for example in labelled
        if is_for_model(example)
    ]
    examples += list(filter(is_for_model, turned_round(examples)))
    examples += list(with_more_pairs(examples, chance))
    same = np.array([example.label == SAME for example in examples])
    support, confidence = (np.array([getattr(e, name) for e in examples]) for name in ("support", "confidence"))
    # Where a source has no triples, a phrase's number of them tells nothing. Most phrases of a dump have few.
    pairs = np.array([example.pairs or chance.zipf(1.6, 2).clip(max=1000) for example in examples]).T
    # Nor has any source types. Synonyms that share no pair are taken to differ in them less often than other phrases.
    agree = chance.uniform(size=len(same)) < np.where(same | (support > 0), 0.8, 0.55)
    types = np.where(agree, 1, -1) * (chance.uniform(size=len(same)) < 0.3)
    counts = Counts(support, confidence, pairs[0], pairs[1], types)
    table = feature_table(EMBEDDED, Pairs([example.comparison for example in examples], counts, embeddings))
    return Rows(examples, table, same, np.array([e.weight for e in examples]), np.array([e.fold for e in examples]))


def fit_models(rows: Rows, seen: Bools) -> list[TreeData]:
    """Without embeddings, and with."""
    return [
        fit_trees(
            names,
            rows.table[seen, : len(names)],
            rows.same[seen],
            rows.weight[seen],
            {name: sign for name, sign in _MONOTONIC.items() if name in names},
            **OPTIONS,
        )
        for names in map(names_of, (PLAIN, EMBEDDED))
    ]


def as_models(fitted: list[TreeData]) -> Models:
    return Models(*map(BoostedTrees.of, fitted))
