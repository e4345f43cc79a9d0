"""The trained scorer: a pair's own evidence first, then that evidence beside its rivals' and the embeddings."""

from functools import cache
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.logistic import probability
from okbgraph.nouns.default import screening
from okbgraph.nouns.default.adaptation import correction
from okbgraph.nouns.default.adjustments import adjusted, is_backed_variant
from okbgraph.nouns.default.background import rates_of, shipped
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.doubts import doubted
from okbgraph.nouns.default.evidence import PairEvidence
from okbgraph.nouns.default.forest import Forest, table_of
from okbgraph.nouns.default.rivals import rival_features
from okbgraph.nouns.default.semantics import semantic_features
from okbgraph.nouns.method import Edges, NounTask

_CONTENDING = 0.02
_DOUBTFUL = (0.08, 0.8)


class Forests(NamedTuple):
    names: Forest
    own: Forest
    plain: Forest
    embedded: Forest


@cache
def shipped_forests() -> Forests:
    return Forests(*(Forest.of(shipped(f"model_{stage}")) for stage in Forests._fields))


class Scores(NamedTuple):
    score: Floats
    """Of every pair."""
    contending: Ints
    """The pairs that reached the last stage. The other fields are theirs."""
    features: Features
    log_odds: Floats
    """By the shipped model."""


def score_names(forest: Forest, task: NounTask) -> Floats:
    """The first stage's score of each candidate."""
    scores = screening.scores(forest, task.corpus.spellings, task.candidates, task.statistics, task.workers)
    return np.concatenate([np.empty(0), *scores])


def contenders(evidence: PairEvidence, features: Features, own: Floats, whole: Ints) -> tuple[Ints, Features]:
    """The pairs that their `own` evidence keeps in the running, with all their features."""
    rows = np.flatnonzero((own >= _CONTENDING) | ((own > 0) & is_backed_variant(features)))
    features = {name: values[rows] for name, values in features.items()}
    features |= rival_features(Edges(evidence.a[rows], evidence.b[rows], own[rows]), whole)
    if (embedder := evidence.uses.task.embedder) is not None:
        doubtful = (own[rows] > _DOUBTFUL[0]) & (own[rows] < _DOUBTFUL[1])
        # The network knows what the well-known acronyms stand for.
        doubtful |= (features["acronym"] == 3) & (features["short name's case"] == 3) & (own[rows] < _DOUBTFUL[1])
        features |= semantic_features(evidence, rows, doubtful, embedder)
    return rows, features


def score_pairs(forests: Forests, evidence: PairEvidence, whole: Ints) -> Scores:
    task = evidence.uses.task
    features = evidence.features(rates_of(task.statistics))
    score = np.where(evidence.vetoed(), 0, probability(_log_odds(forests.own, features)))
    rows, features = contenders(evidence, features, score, whole)
    log_odds = _log_odds(forests.plain if task.embedder is None else forests.embedded, features)
    log_odds = adjusted(doubted(log_odds, features, evidence, rows), features, evidence.types[rows])
    score[rows] = probability(log_odds + correction(task.model, features, log_odds))
    return Scores(score.round(4), rows, features, log_odds)


def _log_odds(forest: Forest, features: Features) -> Floats:
    return forest.log_odds(table_of(features, forest.features))
