"""Agglomerative clustering by summed log odds (Snow et al., 2006)."""

import heapq
from collections import defaultdict

import numpy as np

from okbgraph.core.arrays import Floats, Ints, components
from okbgraph.core.joins import pairs_within

_LARGEST_NEIGHBOURHOOD = 60
_UNSCORED = -2.0
"""The log odds of a pair that was no candidate, in a neighbourhood too large to score whole."""


def neighbourhood_pairs(size: int, a: Ints, b: Ints) -> Ints:
    """Every pair that the edges a[i] - b[i] could put in one cluster, as a << 32 | b, but for very large groups."""
    group = components(size, a, b)
    members = np.flatnonzero(np.bincount(group)[group] <= _LARGEST_NEIGHBOURHOOD)
    earlier, later = pairs_within(group[members])
    return members[earlier] << 32 | members[later]


def agglomerate(a: Ints, b: Ints, odds: Floats) -> Ints:
    """Merge the two clusters whose pairs have the largest sum, while it is above 0. Returns each merge's best pair."""
    size: dict[int, int] = defaultdict(lambda: 1)
    # Between two clusters: how far their scored pairs lie above _UNSCORED in sum, their best odds, and that pair.
    between: dict[int, dict[int, tuple[float, float, int]]] = defaultdict(dict)
    heap = []
    for pair, (x, y, value) in enumerate(zip(a.tolist(), b.tolist(), odds.tolist(), strict=True)):
        between[x][y] = between[y][x] = (value - _UNSCORED, value, pair)
        if value > 0:
            heap.append((-value, x, y))
    heapq.heapify(heap)
    merges, merged = [], max(between, default=0)
    while heap:
        _, x, y = heapq.heappop(heap)
        if x not in between or y not in between:
            continue
        merges.append(between[x][y][2])
        merged += 1
        size[merged] = size[x] + size[y]
        links: dict[int, tuple[float, float, int]] = {}
        for part, others in ((x, between.pop(x)), (y, between.pop(y))):
            for other in others.keys() - {x, y}:
                link = between[other].pop(part)
                old = links.get(other)
                links[other] = (old[0] + link[0], *max(old[1:], link[1:])) if old else link
        between[merged] = links
        for other, link in links.items():
            between[other][merged] = link
            total = link[0] + _UNSCORED * size[merged] * size[other]
            if total > 0 and link[1] > 0:
                heapq.heappush(heap, (-total, other, merged))
    return np.array(sorted(merges), dtype=np.int64)
