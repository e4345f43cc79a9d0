"""A score as a sum of terms that a reader can follow."""

import math

import numpy as np

from okbgraph.nouns.default.background import rates_of
from okbgraph.nouns.default.evidence import PairEvidence
from okbgraph.nouns.default.forest import table_of
from okbgraph.nouns.default.scorer import Forests, score_pairs
from okbgraph.nouns.method import Evidence

_TERMS_SHOWN = 7
_SUREST = 0.9999


def explain_pair(forests: Forests, evidence: PairEvidence, score: float | None) -> Evidence:
    """The terms are log-odds that add up to the score. A pair that had none is scored as if it had no rivals."""
    if score is None:
        alone = np.arange(max(evidence.a[0], evidence.b[0]) + 1)
        score = float(score_pairs(forests, evidence, alone).score[0])
    features = evidence.features(rates_of(evidence.uses.task.statistics))
    terms = forests.own.terms(table_of(features, forests.own.features)[0])
    own, prior = sum(terms.values()), terms.pop("prior")
    weighty = sorted(terms, key=lambda name: -abs(terms[name]))[:_TERMS_SHOWN]
    shown = {name: terms[name] for name in weighty}
    bounded = min(max(score, 1 - _SUREST), _SUREST)
    rest = {
        "other evidence": own - prior - sum(shown.values()),
        "rivals and adjustments": math.log(bounded / (1 - bounded)) - own,
        "prior": prior,
    }
    return Evidence(score, {name: round(value, 2) for name, value in (shown | rest).items()})
