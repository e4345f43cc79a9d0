import math
from itertools import combinations

import numpy as np
import pytest

from okbgraph.papers.resolver.models import log_probability_of_coreference, property_evidence, string_evidence


def draws_sharing(shared, drawn, urns, common):
    """By enumeration. Balls from 0 up to `common` are in both urns."""
    first, second = range(urns[0]), [*range(common), *range(100, 100 + urns[1] - common)]
    return sum(
        len(set(ours) & set(theirs)) == shared
        for ours in combinations(first, drawn[0])
        for theirs in combinations(second, drawn[1])
    )


@pytest.mark.parametrize("shared", [0, 1, 2])
@pytest.mark.parametrize(("drawn", "urns"), [((2, 2), (4, 4)), ((2, 3), (4, 7)), ((3, 2), (5, 6)), ((3, 3), (6, 7))])
def test_the_urn_model_equals_enumeration(shared, drawn, urns):
    counts = [draws_sharing(shared, drawn, urns, common) for common in range(urns[0] + 1)]
    assert math.exp(log_probability_of_coreference(shared, drawn, urns)) == pytest.approx(counts[-1] / sum(counts))


def test_evidence_grows_with_shared_properties_and_is_finite_for_large_counts():
    shared = np.array([0, 10, 100, 1000, 20_000])
    evidence = property_evidence(shared, np.full(5, 20_000), np.full(5, 50_000))
    assert np.isfinite(evidence).all()
    assert (np.diff(evidence) > 0).all()
    assert evidence[0] < 0 < evidence[-1]


def test_the_string_model_is_smoothed():
    assert np.exp(string_evidence(np.array([0.0, 1.0]))) == pytest.approx([1 / 24, 21 / 4])
