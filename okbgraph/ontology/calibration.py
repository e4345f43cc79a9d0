"""Pools the extractors' confidences in an atom into one probability, by default or as labels teach."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import minimize
from scipy.special import expit, logit

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.ontology.candidates import Candidates

_SUREST = 0.999
# n extractors count as n ** 0.75 independent ones: they read the same text, so their errors overlap.
_INDEPENDENCE = 0.75
_BASE_RATE_SMOOTHING = 10
_FOLDS = 5
_THRESHOLD_REACH = 20
_THRESHOLD_PULL = 0.2


class Labels(NamedTuple):
    atom: Ints
    true: Bools


def pool(candidates: Candidates) -> Floats:
    """Add up how far each extractor moves the log odds from the base rate of the atom's class or relation.

    A lone extractor's confidence stays as it is.
    """
    atom, _, confidence = candidates.votes
    count, topic = np.bincount(atom), candidates.topic
    mean = np.bincount(atom, confidence) / count
    rate = (np.bincount(topic, mean) + _BASE_RATE_SMOOTHING * mean.mean()) / (np.bincount(topic) + _BASE_RATE_SMOOTHING)
    # A dump that keeps only its best extractions says nothing about the rate among all.
    base = _log_odds(np.minimum(rate, 0.5))[topic]
    shift = np.bincount(atom, _log_odds(confidence)) / count - base
    return np.where(count > 1, expit(base + count**_INDEPENDENCE * shift), mean)


def calibrate(candidates: Candidates, labels: Labels, entity: Ints) -> Floats:
    """Correct the pooled log odds by logistic regression, so that few labels change little.

    A labelled atom is scored by a model that saw no label of its entity, which keeps later choices honest.
    """
    offset = _log_odds(pool(candidates), surest=1 - 1e-6)
    features = _features(candidates, offset)
    rows, offsets = features[labels.atom], offset[labels.atom]
    log_odds = offset + features @ _fit(rows, offsets, labels.true)
    fold = np.unique(entity[candidates.atoms.subject[labels.atom]], return_inverse=True)[1] % _FOLDS
    for number in range(_FOLDS):
        seen, unseen = np.flatnonzero(fold != number), np.flatnonzero(fold == number)
        weights = _fit(rows[seen], offsets[seen], labels.true[seen])
        log_odds[labels.atom[unseen]] = offsets[unseen] + rows[unseen] @ weights
    return expit(log_odds)


def best_threshold(belief: Floats, true: Bools) -> float:
    """The threshold of highest F1, averaged with its neighbours so that no single label decides it."""
    thresholds = np.arange(1, 100) / 100
    accepted, right = (
        len(some) - np.searchsorted(np.sort(some), thresholds, "right") for some in (belief, belief[true])
    )
    window = np.hanning(2 * _THRESHOLD_REACH + 1)
    f1 = np.convolve(2 * right / (accepted + true.sum()), window / window.sum(), mode="same")
    # For true probabilities the best threshold is half the best F1. That settles near ties.
    return float(thresholds[np.argmax(f1 - _THRESHOLD_PULL * (thresholds - f1.max() / 2) ** 2)])


def _log_odds(probability: Floats, surest: float = _SUREST) -> Floats:
    return logit(probability.clip(1 - surest, surest))


def _features(candidates: Candidates, pooled: Floats) -> sparse.csr_array:
    """Per extractor, whether it voted and how surely; per class or relation, a bias and trust in each extractor."""
    atom, extractor, confidence = candidates.votes
    size, topic = len(pooled), candidates.topic
    everyone = np.arange(size)

    def spread(values: Floats, rows: Ints, group: Ints) -> sparse.csr_array:
        columns = np.unique(group, return_inverse=True)[1]
        return sparse.csr_array((values, (rows, columns)), shape=(size, columns.max() + 1))

    blocks = [
        sparse.csr_array(np.column_stack([np.ones(size), pooled / 4, np.log(candidates.mentions)])),
        spread(np.ones(len(atom)), atom, extractor),
        spread(_log_odds(confidence) / 2, atom, extractor),
        spread(2 * np.sqrt(confidence), atom, extractor),
        spread(np.ones(size), everyone, topic),
        spread(np.sqrt(confidence), atom, topic[atom] * (extractor.max() + 1) + extractor),
    ]
    return sparse.hstack(blocks, format="csr")


def _fit(features: sparse.csr_array, offset: Floats, true: Bools) -> Floats:
    used = np.unique(features.indices)
    matrix, weights = features[:, used], np.zeros(features.shape[1])

    def loss_and_gradient(point: Floats) -> tuple[float, Floats]:
        log_odds = offset + matrix @ point
        loss = np.logaddexp(0, log_odds).sum() - log_odds[true].sum() + point @ point / 2
        return float(loss), matrix.T @ (expit(log_odds) - true) + point

    if len(used):
        weights[used] = minimize(loss_and_gradient, np.zeros(len(used)), jac=True, method="L-BFGS-B").x
    return weights
