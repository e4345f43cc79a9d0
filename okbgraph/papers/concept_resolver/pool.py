"""The pairs of senses that a classifier learns from, and the labels that they gain."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints

Views = tuple[Floats, Floats]
"""An array for the string view and one for the relation view."""

UNKNOWN = -1


def spread(items: Ints, most: int) -> Ints:
    """An even sample that needs no random numbers."""
    count = min(len(items), most)
    return items[np.arange(count) * len(items) // max(count, 1)]


class Pool:
    def __init__(self, a: Ints, b: Ints, features: Views, given: Ints) -> None:
        """`given` holds 1, 0 or UNKNOWN for each pair."""
        self.features = features
        self._a, self._b, self._label = a, b, given.copy()
        self._senses = int(b.max(initial=0)) + 1

    def labelled(self, same: bool) -> Ints:
        return np.flatnonzero(self._label == same)

    def accept_best(self, merit: Floats, most: int) -> Ints:
        """Label as synonyms the best pairs with a merit above 0. No sense is in two, so the examples are varied."""
        options = np.flatnonzero((self._label == UNKNOWN) & (merit > 0) & ~self._touching(self.labelled(True)))
        accepted: list[int] = []
        taken: set[int] = set()
        for pair in options[np.argsort(-np.round(merit[options], 6), kind="stable")]:
            if len(accepted) >= most:
                break
            if taken.isdisjoint(senses := (self._a[pair], self._b[pair])):
                taken.update(senses)
                accepted.append(pair)
        self._label[accepted] = 1
        return np.array(accepted, dtype=np.int64)

    def reject_rivals(self, synonyms: Ints, doubted: Bools, most: int) -> None:
        """Take each pair of synonyms to be a whole concept, and label its other candidates as no synonyms."""
        self._label[spread(np.flatnonzero((self._label == UNKNOWN) & doubted & self._touching(synonyms)), most)] = 0

    def _touching(self, pairs: Ints) -> Bools:
        held = np.zeros(self._senses, dtype=bool)
        held[self._a[pairs]] = held[self._b[pairs]] = True
        return held[self._a] | held[self._b]
