"""Joins groups of relation phrases into predicates, so that no broad phrase chains narrow ones."""

from collections.abc import Callable, Iterable
from itertools import product

from okbgraph.core.arrays import Floats
from okbgraph.core.clusters.forest import Forest
from okbgraph.relations.method import Equivalence

Pair = tuple[int, int, bool]
"""Groups a < b, and whether one reads the other backwards."""

LEAST_MEAN_SCORE = 0.3
_MOST_COMPARED = 30


def join_groups(
    edges: Iterable[Equivalence], fit: Callable[[list[Pair]], Floats]
) -> tuple[list[Equivalence], Forest[int]]:
    """The edges that join two predicates, the best first.

    `fit` scores the other pairs that an edge would bring together, and gives a vetoed one -inf. So each of them binds
    the whole predicate, and an edge needs their mean to be fair.
    """
    forest: Forest[int] = Forest()
    members: dict[int, list[int]] = {}
    joined, refused = [], set()
    for edge in sorted(edges, key=lambda edge: (-round(edge.score, 4), *edge[:3])):
        (ours, a_turned), (theirs, b_turned) = forest.find(edge.a), forest.find(edge.b)
        if ours == theirs or (ours, theirs) in refused:
            continue
        turned = a_turned ^ b_turned ^ edge.inverse
        # A large predicate is represented by its first members, so that the work stays linear.
        sides = (members.setdefault(root, [root])[:_MOST_COMPARED] for root in (ours, theirs))
        others = [
            (min(a, b), max(a, b), forest.find(a)[1] ^ forest.find(b)[1] ^ turned)
            for a, b in product(*sides)
            if (a, b) != (edge.a, edge.b)
        ]
        if not others or fit(others).mean() >= LEAST_MEAN_SCORE:
            forest.join(edge.a, edge.b, edge.inverse)
            members[ours] += members.pop(theirs)
            joined.append(edge)
        else:
            refused |= {(ours, theirs), (theirs, ours)}
    return joined, forest
