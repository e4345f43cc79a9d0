import numpy as np
import pytest

from okbgraph.core.logistic import fit_logistic, log_odds, probability


@pytest.fixture
def features():
    return np.random.default_rng(0).normal(size=(300, 3))


def test_fractional_labels_give_back_the_weights_behind_them_beyond_an_offset(features):
    weights, offset = np.array([2.0, -1.0, 0.0, 0.5]), np.sin(np.arange(300)) * 3
    labels = probability(offset + log_odds(weights, features))
    assert fit_logistic(features, labels, 1e-6, offset=offset) == pytest.approx(weights, abs=1e-3)


def test_a_rows_weight_counts_as_that_many_copies(features):
    same, copies = features[:, 0] > features[:, 1] ** 2, np.arange(300) % 4
    repeated = fit_logistic(features.repeat(copies, axis=0), same.repeat(copies), 1.0)
    assert fit_logistic(features, same, 1.0, row_weights=copies) == pytest.approx(repeated, abs=1e-3)


def test_each_weight_may_have_its_own_penalty(features):
    same = features[:, 0] + features[:, 1] > 1
    free, held, _, bias = fit_logistic(features, same, np.array([0.1, 1e6, 0.1, 1e6]))
    assert free > 0.5 and (held, bias) == pytest.approx((0, 0), abs=1e-3)


def test_separable_classes_and_a_sure_but_wrong_offset_still_fit(features):
    same = features[:, 0] > 0
    offset = np.where(same, -30.0, 30.0)
    weights = fit_logistic(features, same, 0.01, offset=offset)
    assert ((offset + log_odds(weights, features) > 0) == same).mean() > 0.7


def test_without_rows_the_prior_stands():
    prior = np.array([1.0, -2.0])
    assert fit_logistic(np.empty((0, 1)), np.empty(0), 1.0, prior).tolist() == prior.tolist()
