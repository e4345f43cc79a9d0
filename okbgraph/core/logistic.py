"""L2-regularized logistic regression, light enough to be fitted thousands of times in a run."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats

_BIAS_PENALTY = 1e-3
_FLAT_GRADIENT = 1e-4


def log_odds(weights: Floats, features: Floats) -> Floats:
    """The last weight is the bias."""
    return features @ weights[:-1] + weights[-1]


def probability(odds: Floats) -> Floats:
    return (1 + np.tanh(odds / 2)) / 2


def log_loss(weights: Floats, features: Floats, same: Bools) -> float:
    odds = log_odds(weights, features)
    return float(np.logaddexp(0, np.where(same, -odds, odds)).sum())


def fit_logistic(
    features: Floats,
    same: Bools | Floats,
    penalty: float | Floats,
    prior: Floats | None = None,
    *,
    row_weights: Floats | float = 1.0,
    offset: Floats | float = 0.0,
) -> Floats:
    """The weights, bias last, under which `offset + log_odds(weights, features)` best explains labels from 0 to 1.

    The penalty draws them towards the prior, or else all but the bias towards 0. An array gives each its own penalty.
    """
    from scipy.optimize import minimize  # Slow to import, and most runs only predict.

    design = np.column_stack([features, np.ones(len(same))])
    penalties = np.full(design.shape[1], penalty, dtype=np.float64)
    if prior is None and np.ndim(penalty) == 0:
        penalties[-1] = _BIAS_PENALTY
    start = np.zeros(design.shape[1]) if prior is None else prior

    def loss_and_gradient(weights: Floats) -> tuple[float, Floats]:
        odds, moved = offset + design @ weights, weights - start
        loss = np.sum(row_weights * (np.logaddexp(0, odds) - same * odds)) + penalties @ moved**2 / 2
        return float(loss), design.T @ (row_weights * (probability(odds) - same)) + penalties * moved

    def curvature(weights: Floats) -> Floats:
        predicted = probability(offset + design @ weights)
        return (design.T * (row_weights * predicted * (1 - predicted))) @ design + np.diag(penalties)

    options = {"gtol": _FLAT_GRADIENT, "initial_trust_radius": 4.0}
    fitted = minimize(loss_and_gradient, start, jac=True, hess=curvature, method="trust-exact", options=options)
    return np.round(fitted.x, 6)
