"""What the keys of the input's nodes settle, whatever the method: one key is one thing, and two need evidence."""

import numpy as np

from okbgraph.core.arrays import Ints, number_rows
from okbgraph.core.clusters.forest import Link
from okbgraph.nouns.mentions import Mentions

BY_KEY = "key"
"""The `method` of an edge between two spellings of one node."""


def apart_by_key(mentions: Mentions, sense: Ints) -> Ints:
    """The senses of a method that does not judge keys, with each that holds several keys divided among them.

    The method's links stay with the mentions that have no key, since it did not say which of the nodes it meant.
    """
    keyed = np.flatnonzero(mentions.key >= 0)
    if not len(keyed):
        return sense
    node, first = number_rows(sense[keyed], mentions.key[keyed])
    is_shared = np.bincount(sense[keyed[first]])[sense[keyed]] > 1
    divided = sense.copy()
    divided[keyed[is_shared]] = sense.max() + 1 + np.unique(node[is_shared], return_inverse=True)[1]
    return divided


def key_links(mentions: Mentions, sense: Ints) -> list[Link]:
    """Links from one sense of each key to all its others."""
    keyed = np.flatnonzero(mentions.key >= 0)
    if not len(keyed):
        return []
    uses = keyed[number_rows(mentions.key[keyed], sense[keyed])[1]]
    key, of_use = mentions.key[uses], sense[uses]
    leader = of_use[np.searchsorted(key, key)]
    return [Link(a, b, 1.0, BY_KEY) for a, b in zip(leader.tolist(), of_use.tolist(), strict=True) if a != b]
