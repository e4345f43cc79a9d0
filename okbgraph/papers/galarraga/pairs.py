"""Which mentions of a canopy are compared: all of them, unless a spelling is frequent."""

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Ints, number_rows
from okbgraph.core.joins import ragged
from okbgraph.core.matrices import entries, pair_slices
from okbgraph.nouns.method import NounTask

MOST_DELEGATES = 6
"""This many mentions, evenly spread, stand for a spelling that has more."""


def mention_pairs(task: NounTask, attributes: csr_array) -> tuple[Ints, Ints]:
    """Distinct pairs a < b, whose number grows in step with the mentions and the candidates.

    A mention meets the delegates of its own spelling. Delegates meet those of the candidate spellings. And each
    attribute brings together mentions that share it, since it would seldom fall on delegates.
    """
    a, b = np.concatenate([_delegate_pairs(task), _attribute_pairs(task, attributes)], axis=1)
    a, b = np.minimum(a, b), np.maximum(a, b)
    named = ~task.mentions.nameless[task.mentions.spelling[a]]
    codes = np.unique((a << 32 | b)[named & (a != b)])
    return codes >> 32, codes & 0xFFFFFFFF


def _delegate_pairs(task: NounTask) -> Ints:
    spelling, candidates = task.mentions.spelling, task.candidates
    size = np.bincount(spelling, minlength=len(task.corpus.spellings))
    first, delegates = np.cumsum(size) - size, np.minimum(size, MOST_DELEGATES)

    def delegate(of: Ints, rank: Ints) -> Ints:
        return first[of] + rank * size[of] // delegates[of]

    mention, rank = ragged(delegates[spelling])
    pair, cell = ragged(delegates[candidates.a] * delegates[candidates.b])
    a, b = candidates.a[pair], candidates.b[pair]
    across = [delegate(a, cell // delegates[b]), delegate(b, cell % delegates[b])]
    return np.concatenate([[mention, delegate(spelling[mention], rank)], across], axis=1)


def _attribute_pairs(task: NounTask, attributes: csr_array) -> Ints:
    mention, attribute = entries(attributes)
    spelling, candidates = task.mentions.spelling[mention], task.candidates
    group, first = number_rows(spelling, attribute)
    pairs = [np.array([mention, mention[first[group]]])]
    # Stored from 1, because a sparse matrix drops zeros.
    holder = csr_array(
        (mention[first] + 1, (spelling[first], attribute[first])),
        shape=(len(task.corpus.spellings), attributes.shape[1]),
    )
    for run in pair_slices(holder, holder, candidates.a, candidates.b):
        left, right = holder[candidates.a[run]], holder[candidates.b[run]]
        pairs.append(np.array([(left * right.sign()).data, (right * left.sign()).data]) - 1)
    return np.concatenate(pairs, axis=1)
