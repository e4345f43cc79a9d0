"""The most probable world of a Markov network in which each phrase takes at most one option."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, components, sum_by
from okbgraph.core.joins import blocks_of, highest, members_of

_OPTIONS_PER_BLOCK = 2_000
_SECONDS_PER_BLOCK = 120


class Bonuses(NamedTuple):
    """Positive weights that a world earns where it holds both options."""

    a: Ints
    b: Ints
    weight: Floats

    def where(self, keep: Bools | Ints) -> "Bonuses":
        return Bonuses(self.a[keep], self.b[keep], self.weight[keep])

    def earned(self, held: Bools) -> Floats:
        """What each option would earn beside those that are held."""
        size = len(held)
        return sum_by(self.a, self.weight * held[self.b], size) + sum_by(self.b, self.weight * held[self.a], size)


def most_probable(phrase: Ints, weight: Floats, bonuses: Bonuses) -> Bools:
    """Which options hold. Only the phrases whose choices interact go to the integer solver."""
    size = phrase.max(initial=-1) + 1
    held = np.zeros(len(phrase), dtype=bool)
    best = best_of_group(phrase, weight)
    held[best[weight[best] > 0]] = True
    # An option that loses even with every bonus is in no best world.
    viable = weight + bonuses.earned(np.ones(len(phrase), dtype=bool)) >= highest(phrase, weight, size)[phrase]
    bonuses = bonuses.where(viable[bonuses.a] & viable[bonuses.b])
    open_ = np.flatnonzero(viable & np.isin(phrase, phrase[np.concatenate([bonuses.a, bonuses.b])]))
    block = np.full(len(phrase), -1)
    block[open_] = blocks_of(components(size, phrase[bonuses.a], phrase[bonuses.b])[phrase[open_]], _OPTIONS_PER_BLOCK)
    count = block.max(initial=-1) + 1
    for members, pairs in zip(members_of(block[open_], count), members_of(block[bonuses.a], count), strict=True):
        options, (a, b, bonus) = open_[members], bonuses.where(pairs)
        local = Bonuses(np.searchsorted(options, a), np.searchsorted(options, b), bonus)
        if (found := _solve(phrase[options], weight[options], local)) is not None:
            held[options] = found
    return held


def _solve(phrase: Ints, weight: Floats, bonuses: Bonuses) -> Bools | None:
    """One 0/1 variable per option, and one per bonus that is at most either of its two."""
    size, pairs = len(phrase), len(bonuses.a)

    def picks(columns: Ints) -> sparse.csr_array:
        rows = np.arange(len(columns))
        return sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=(len(rows), size + pairs))

    one_each = sparse.csr_array((np.ones(size), (np.unique(phrase, return_inverse=True)[1], np.arange(size))))
    both = picks(size + np.arange(pairs))
    result = milp(
        -np.concatenate([weight, bonuses.weight]),
        constraints=[
            LinearConstraint(one_each @ picks(np.arange(size)), ub=1),
            LinearConstraint(sparse.vstack([both - picks(bonuses.a), both - picks(bonuses.b)]), ub=0),
        ],
        integrality=np.arange(size + pairs) < size,
        bounds=Bounds(0, 1),
        options={"time_limit": _SECONDS_PER_BLOCK, "mip_rel_gap": 1e-6},
    )
    return None if result.x is None else result.x[:size] > 0.5
