"""RESOLVER's two probabilistic models. Each gives the log of a likelihood ratio, so combining them is adding."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist
from scipy.special import gammaln

from okbgraph.core.arrays import Floats, Ints, number_rows

ALPHA = 20
BETA = 5
POTENTIAL_PER_EXTRACTED = 50
"""A string's urn holds this many properties for each one that was extracted."""


def levenshtein(strings: Sequence[str], a: Ints, b: Ints) -> Floats:
    first, second = (np.array(strings, dtype=object)[side].tolist() for side in (a, b))
    return cpdist(first, second, scorer=Levenshtein.normalized_similarity, dtype=np.float64)


def string_evidence(similarity: Floats) -> Floats:
    """The string similarity model. Its prior is one half, so its odds are its likelihood ratio."""
    probability = (ALPHA * similarity + 1) / (ALPHA + BETA)
    return np.log(probability / (1 - probability))


def property_evidence(shared: Ints, first: Ints, second: Ints) -> Floats:
    """The Extracted Shared Property model, given how many properties each string has: its odds over its prior's."""
    fewer, more = np.minimum(first, second), np.maximum(first, second)
    row, distinct = number_rows(shared, fewer, more)
    counts = zip(shared[distinct].tolist(), fewer[distinct].tolist(), more[distinct].tolist(), strict=True)
    return np.array([_property_evidence(*found) for found in counts], dtype=np.float64)[row]


@lru_cache(maxsize=1 << 16)
def _property_evidence(shared: int, fewer: int, more: int) -> float:
    if fewer == 0:
        return 0.0
    urns = POTENTIAL_PER_EXTRACTED * fewer, POTENTIAL_PER_EXTRACTED * more
    log_probability = log_probability_of_coreference(shared, (fewer, more), urns)
    return log_probability - math.log(-math.expm1(log_probability)) + math.log(urns[0] - 1)


def log_probability_of_coreference(shared: int, drawn: tuple[int, int], urns: tuple[int, int]) -> float:
    """That two urns, the smaller one first, have all the smaller one's balls in common, given two draws from them.

    With S balls in common, the first draw holds j of those with probability H(j; P1, S, n1), H being hypergeometric,
    and the second draw holds k of these j with probability H(k; P2, j, n2). Coreference is S = P1, and so j = n1.
    Every S is equally likely, and the sum of H(j; P1, S, n1) over S is (P1 + 1) / (n1 + 1) whatever j is.
    """
    j = np.arange(shared, drawn[0] + 1)
    # The last factor of H, the number of second draws, is the same for every j.
    second_draws = _log_choose(j, shared) + _log_choose(urns[1] - j, drawn[1] - shared)
    return float(second_draws[-1] - np.logaddexp.reduce(second_draws)) - math.log((urns[0] + 1) / (drawn[0] + 1))


def _log_choose(n: Ints, k: int) -> Floats:
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)
