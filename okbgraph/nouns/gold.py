"""Gold labels of mentions, carried over to pairs of their groups."""

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.matrices import count_matrix, overlap
from okbgraph.nouns.profiles import Profiles


def share_same(profiles: Profiles, gold: Ints, a: Ints, b: Ints) -> Floats:
    """How likely a labelled mention of group a[i] and one of b[i] are to be one entity. NaN if either has none."""
    known = (gold >= 0) & (profiles.of_mention >= 0)
    counts = count_matrix(profiles.of_mention[known], gold[known], profiles.size)
    labelled = counts.sum(axis=1)
    pairs = labelled[a] * labelled[b]
    return overlap(counts, counts, a, b) / np.where(pairs > 0, pairs, np.nan)
