"""L2-regularized logistic regression, light enough to be fitted thousands of times in a run."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats

_MOST_STEPS = 50


def log_odds(weights: Floats, features: Floats) -> Floats:
    """The last weight is the bias."""
    return features @ weights[:-1] + weights[-1]


def probability(odds: Floats) -> Floats:
    return (1 + np.tanh(odds / 2)) / 2


def log_loss(weights: Floats, features: Floats, same: Bools) -> float:
    odds = log_odds(weights, features)
    return float(np.logaddexp(0, np.where(same, -odds, odds)).sum())


def fit_logistic(features: Floats, same: Bools, penalty: float, prior: Floats | None = None) -> Floats:
    """Weights by Newton's method. The penalty draws them towards the prior, or else all but the bias towards 0."""
    design = np.column_stack([features, np.ones(len(same))])
    penalties = np.append(np.full(features.shape[1], penalty), 1e-3 if prior is None else penalty)
    prior = np.zeros(design.shape[1]) if prior is None else prior
    weights = prior.copy()
    for _ in range(_MOST_STEPS):
        predicted = probability(design @ weights)
        gradient = design.T @ (predicted - same) + penalties * (weights - prior)
        curvature = (design.T * (predicted * (1 - predicted))) @ design + np.diag(penalties)
        step = np.linalg.solve(curvature, gradient)
        longest = np.abs(step).max()
        # A full step can overshoot where the classes are separable.
        weights -= step / max(1, longest / 4)
        if longest < 1e-2:
            break
    return np.round(weights, 6)
