"""A user's labels as a correction to the shipped scorer, which a handful of labels moves only a little."""

import numpy as np

from okbgraph.core.arrays import Floats
from okbgraph.core.logistic import probability
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.method import Model

_SHIPPED = "shipped score"
_PENALTY = 8.0
_BIAS_PENALTY = 0.3
_NEWTON_STEPS = 25


def correction(model: Model | None, features: Features, log_odds: Floats) -> Floats:
    """What to add to the log-odds. A feature that is missing, as embeddings may be, adds nothing."""
    total = np.zeros(len(log_odds))
    if model is not None:
        total += model["bias"]
        for name, values in _inputs(features, log_odds).items():
            if name in model["terms"]:
                mean, weight = model["terms"][name]
                total += weight * (values - mean)
    return total


def fit_correction(features: Features, log_odds: Floats, same: Floats, weight: Floats) -> Model:
    """Ridge logistic regression on top of the shipped log-odds. `same` is from 0 to 1."""
    inputs = _inputs(features, log_odds)
    table = np.column_stack(list(inputs.values()))
    mean, scale = table.mean(axis=0), np.maximum(table.std(axis=0), 0.1)
    table = np.column_stack([np.ones(len(table)), (table - mean) / scale])
    penalty = np.diag([_BIAS_PENALTY, *[_PENALTY] * len(inputs)])
    fitted = np.zeros(table.shape[1])
    for _ in range(_NEWTON_STEPS):
        expected = probability(log_odds + table @ fitted)
        gradient = table.T @ (weight * (expected - same)) + penalty @ fitted
        # The floor keeps a step from overshooting where the scorer is sure and wrong.
        curvature = weight * np.maximum(expected * (1 - expected), 0.1)
        fitted -= np.linalg.solve((table.T * curvature) @ table + penalty, gradient)
    terms = zip(inputs, mean.round(6).tolist(), (fitted[1:] / scale).round(6).tolist(), strict=True)
    return {"bias": round(float(fitted[0]), 6), "terms": {name: [centre, slope] for name, centre, slope in terms}}


def _inputs(features: Features, log_odds: Floats) -> dict[str, Floats]:
    # Counts run into the thousands, where a linear term would swamp the rest.
    return {name: np.arcsinh(values.astype(np.float64)) for name, values in features.items()} | {_SHIPPED: log_odds}
