"""Average linkage over scored pairs."""

import heapq
from collections import defaultdict
from collections.abc import Callable
from itertools import product

import numpy as np

from okbgraph.core.arrays import Floats, Ints, components
from okbgraph.nouns.method import Edges

_SUREST = 0.985
"""So that one score near 0 or 1 cannot outweigh all the others."""


def average_linkage(
    scored: Edges,
    weight: Floats,
    threshold: float,
    slack: float = 0.0,
    forbidden: Callable[[int, int], bool] | None = None,
) -> Ints:
    """The pairs that join clusters, the surest clusters first.

    Two clusters join if their best pair passes the threshold, and their mean log-odds do with `slack` added. Each node
    has a weight, and pairs without a score do not count. `forbidden` is asked of any two members.
    """
    passing = scored.where(scored.score >= threshold)
    component = components(len(weight), passing.a, passing.b)
    rows = np.flatnonzero(component[scored.a] == component[scored.b])
    a, b, score = scored.where(rows)
    pair_weight = weight[a] * weight[b]
    margin = (_log_odds(score) - _log_odds(np.array(threshold)) + slack) * pair_weight
    # Between two clusters: the summed margins, the summed weights, and the best pair's score and row.
    between: dict[int, dict[int, tuple[float, float, float, int]]] = defaultdict(dict)
    queue = []
    for x, y, *link in zip(*(column.tolist() for column in (a, b, margin, pair_weight, score, rows)), strict=True):
        between[x][y] = between[y][x] = found = (link[0], link[1], link[2], link[3])
        queue.append(_entry(x, y, found))
    heapq.heapify(queue)
    members = {node: [node] for node in between}
    joined = []
    while queue and queue[0][0] <= 0:
        *_, x, y, link_then = heapq.heappop(queue)
        if between[x].get(y) is not link_then or link_then[2] < threshold:
            continue
        if forbidden and any(forbidden(*pair) for pair in product(members[x], members[y])):
            continue
        joined.append(link_then[3])
        x, y = (x, y) if len(between[x]) >= len(between[y]) else (y, x)
        members[x] += members.pop(y)
        for other, found in between.pop(y).items():
            del between[other][y]
            if other != x:
                if known := between[x].get(other):
                    found = (found[0] + known[0], found[1] + known[1], *max(found[2:], known[2:]))
                between[x][other] = between[other][x] = found
                heapq.heappush(queue, _entry(x, other, found))
    return np.array(joined, dtype=np.int64)


def _entry(
    x: int, y: int, link: tuple[float, float, float, int]
) -> tuple[float, float, int, int, tuple[float, float, float, int]]:
    return -link[0] / link[1], -link[2], x, y, link


def _log_odds(score: Floats) -> Floats:
    bounded = score.clip(1 - _SUREST, _SUREST)
    return np.log(bounded / (1 - bounded))
