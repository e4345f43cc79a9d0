"""A user's labels as a correction to the shipped model, which a handful of labels moves only a little."""

import numpy as np

from okbgraph.core.arrays import Floats
from okbgraph.core.logistic import fit_logistic
from okbgraph.core.trees import Table
from okbgraph.nouns.method import Model

_SHIPPED = "shipped score"
_PENALTY = 8.0
_BIAS_PENALTY = 0.3


def correction(model: Model | None, features: list[str], table: Table, log_odds: Floats) -> Floats:
    """What to add to the shipped log-odds."""
    if model is None:
        return np.zeros(len(log_odds))
    mean, slope = np.array([model["terms"].get(name, (0, 0)) for name in (*features, _SHIPPED)]).T
    return (_inputs(table, log_odds) - mean) @ slope + model["bias"]


def fit_correction(features: list[str], table: Table, log_odds: Floats, same: Floats, weight: Floats) -> Model:
    """Ridge logistic regression on top of the shipped log-odds. `same` is from 0 to 1."""
    inputs = _inputs(table, log_odds)
    mean, scale = inputs.mean(axis=0), np.maximum(inputs.std(axis=0), 0.1)
    penalty = np.append(np.full(inputs.shape[1], _PENALTY), _BIAS_PENALTY)
    fitted = fit_logistic((inputs - mean) / scale, same, penalty, row_weights=weight, offset=log_odds)
    terms = zip((*features, _SHIPPED), mean.round(6).tolist(), (fitted[:-1] / scale).round(6).tolist(), strict=True)
    return {"bias": float(fitted[-1]), "terms": {name: [centre, slope] for name, centre, slope in terms}}


def _inputs(table: Table, log_odds: Floats) -> Floats:
    # Counts run into the thousands, where a linear term would swamp the rest.
    return np.column_stack([np.arcsinh(table.astype(np.float64)), log_odds])
