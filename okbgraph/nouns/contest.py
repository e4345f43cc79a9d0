"""Each pair's rivals and common partners, after a first pass has scored every pair by its own evidence."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, distinct, sum_by
from okbgraph.core.joins import find, highest, join, rank_in_group
from okbgraph.nouns.method import Edges
from okbgraph.nouns.pairs import pair_codes

NOT_EMBEDDED, NOT_IN_DOUBT = -1.0, -2.0
"""In place of a cosine: there is no embedding model, or the pair does not need it."""

_LEAST_PARTNER = 0.03
_LEAST_BRIDGE = 0.3
_MOST_PARTNERS = 12


class Others(NamedTuple):
    """Per pair: what the other partners of one of its sides come to."""

    best_rival: Floats
    all_rivals: Floats
    longer_partner: Floats
    shorter_partner: Floats


class Contest:
    def __init__(self, scored: Edges, compatible: Bools, contested: Ints, length: Ints, cosine: Floats) -> None:
        """`scored` has the shorter name first, and `compatible` says of each of its pairs that the two are no rivals.

        `contested` are the pairs to judge, and `length` is per meaning.
        """
        self._partners = _partners(scored, _LEAST_PARTNER)
        codes = pair_codes(scored.a, scored.b)
        order = np.argsort(codes)
        self._codes, self._scores, self._length = codes[order], np.append(scored.score[order], 0), length
        self._compatible = np.append(compatible[order], False)
        self.a, self.b, self.score = scored.where(contested)
        self.cosine = cosine

    @cached_property
    def of_shorter(self) -> Others:
        return self._others(self.a, self.b)

    @cached_property
    def of_longer(self) -> Others:
        return self._others(self.b, self.a)

    def _others(self, own: Ints, opposite: Ints) -> Others:
        pair, at = join(own, self._partners.a)
        other = self._partners.b[at] != opposite[pair]
        pair, third, score = pair[other], self._partners.b[at[other]], self._partners.score[at[other]]
        known = find(self._codes, pair_codes(third, opposite[pair]))
        across = self._scores[known]
        rival, common = score * (1 - 2 * across).clip(0) * ~self._compatible[known], np.minimum(score, across)
        is_longer = self._length[third] >= self._length[own[pair]]
        size = len(own)
        commons = highest(pair, common * is_longer, size), highest(pair, common * ~is_longer, size)
        return Others(highest(pair, rival, size), sum_by(pair, rival, size), *commons)


def bridged_pairs(scored: Edges) -> tuple[Ints, Ints]:
    """The unscored pairs that are both likely to be the same as one third meaning."""
    partners = _partners(scored, _LEAST_BRIDGE)
    i, j = join(partners.a, partners.a)
    a, b = partners.b[i], partners.b[j]
    codes = distinct(pair_codes(a[a < b], b[a < b]))
    return np.divmod(codes[find(np.sort(pair_codes(scored.a, scored.b)), codes) < 0], 2**32)


def _partners(scored: Edges, least: float) -> Edges:
    """From each meaning to its best partners."""
    likely = scored.where(scored.score >= least)
    both = Edges.of(likely, Edges(likely.b, likely.a, likely.score))
    both = both.where(np.lexsort((both.b, both.a)))
    return both.where(rank_in_group(both.a, both.score) < _MOST_PARTNERS)
