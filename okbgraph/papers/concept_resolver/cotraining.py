"""Co-training: two classifiers, each teaching the other from its own view of unlabelled pairs."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats
from okbgraph.core.logistic import fit_logistic, log_loss, log_odds
from okbgraph.papers.concept_resolver.pool import Pool, Views

_ROUNDS = 50
_POSITIVES, _NEGATIVES = 5, 25
_POSITIVE_SEEDS, _NEGATIVE_SEEDS = 10, 50
_PENALTIES = (1.0, 3.0, 10.0)
# The user's seeds deserve more trust than labels that the views gave themselves.
_PENALTIES_WITH_SEEDS = (0.01, 0.1, 1.0, 10.0)
_SUREST = float(np.log(0.99 / 0.01))


def co_train(pool: Pool, prior: Views) -> Views:
    """The weights of each view, which stay near the prior's until labels say otherwise. The pool gains labels."""
    seeds = pool.labelled(True)
    penalties = _PENALTIES_WITH_SEEDS if len(seeds) >= _POSITIVE_SEEDS / 2 else _PENALTIES
    string, relation = _judge(pool, prior)
    # A category runs out of synonyms long before the last round, and teammates share as many values as synonyms do.
    # So a new example must have names that are alike, or about as alike as those of the user's seeds.
    plausible = string > (min(0, np.quantile(string[seeds], 0.25) - 2) if len(seeds) else 0)
    # Missing seeds are made up with the pairs that look most like synonyms.
    pool.accept_best(np.where(string > 0, string + relation, 0), _POSITIVE_SEEDS - len(seeds))
    pool.reject_rivals(pool.labelled(True), string + relation < 0, _NEGATIVE_SEEDS)
    weights = _fit_views(pool, prior, penalties)
    for _ in range(_ROUNDS):
        string, relation = _judge(pool, weights)
        added = 0
        for own, other in ((string, relation), (relation, string)):
            synonyms = pool.accept_best(own * (plausible & (string + relation > 0)), _POSITIVES)
            pool.reject_rivals(synonyms, other < 0, _NEGATIVES)
            added += len(synonyms)
        if not added:
            break
        weights = _fit_views(pool, prior, penalties)
    return weights


def bounded_log_odds(weights: Floats, features: Floats) -> Floats:
    """No view is surer than 0.99."""
    return np.clip(log_odds(weights, features), -_SUREST, _SUREST)


def combined_log_odds(weights: Views, features: Views) -> Floats:
    """The views are taken to be independent given the answer, and the prior to be even, so their log odds add."""
    return bounded_log_odds(weights[0], features[0]) + bounded_log_odds(weights[1], features[1])


def _judge(pool: Pool, weights: Views) -> Views:
    return log_odds(weights[0], pool.features[0]), log_odds(weights[1], pool.features[1])


def _fit_views(pool: Pool, prior: Views, penalties: tuple[float, ...]) -> Views:
    synonyms, others = pool.labelled(True), pool.labelled(False)
    if not len(synonyms) or not len(others):
        return prior
    rows = np.append(synonyms, others)
    same = np.arange(len(rows)) < len(synonyms)
    string, relation = (_fit(pool.features[view][rows], same, prior[view], penalties) for view in (0, 1))
    return string, relation


def _fit(features: Floats, same: Bools, prior: Floats, penalties: tuple[float, ...]) -> Floats:
    """Weights of 0 or more, for even classes, with the penalty that does best on a held-out quarter."""
    skew = np.append(np.zeros(features.shape[1]), np.log(same.sum() / (~same).sum()))
    held = np.arange(len(same)) % 4 == 3
    trials = (fit_logistic(features[~held], same[~held], penalty, prior + skew) for penalty in penalties)
    penalty = penalties[int(np.argmin([round(log_loss(trial, features[held], same[held]), 6) for trial in trials]))]
    used = np.ones(len(prior), dtype=bool)
    while True:
        weights = np.zeros(len(prior))
        weights[used] = fit_logistic(features[:, used[:-1]], same, penalty, (prior + skew)[used])
        if (weights[:-1] >= 0).all():
            return weights - skew
        used[:-1] &= weights[:-1] >= 0
