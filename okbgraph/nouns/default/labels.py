"""What gold labels say of pairs of meanings."""

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.matrices import incidence, overlap
from okbgraph.nouns.default.evidence import Meanings


def share_same(meanings: Meanings, gold: Ints, a: Ints, b: Ints) -> Floats:
    """The chance that a labelled mention of each is the same entity. NaN where a side has none."""
    entities = meanings.members @ incidence(np.arange(len(gold)), gold, (len(gold), int(gold.max(initial=0)) + 1))
    labelled = entities.sum(axis=1)
    pairs = labelled[a] * labelled[b]
    return np.where(pairs > 0, overlap(entities, entities, a, b) / np.maximum(pairs, 1), np.nan)
