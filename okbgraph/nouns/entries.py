"""What the lexicon takes some names for, and which of its entries two of them share."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group
from okbgraph.core.joins import find, join
from okbgraph.language.lexicon import Capitals, Senses, lexicon
from okbgraph.language.names import Case, Name
from okbgraph.nouns.keys import lexicon_forms


class Entries:
    """The senses of each name, the likeliest first, given how the name is written."""

    def __init__(self, names: Sequence[Name], known: bool = True) -> None:
        """Unless `known`, no name has any."""
        forms = [
            (row, at, text)
            for row, name in enumerate(names if known else ())
            for at, text in enumerate(lexicon_forms(name))
        ]
        found = lexicon().senses([text for _, _, text in forms])
        row, stripped = np.array([form[:2] for form in forms], dtype=np.int64).reshape(-1, 2)[found.row].T
        written = np.array([_capitals(name) for name in names], dtype=np.int64)[row]
        misfit = np.where(written < 0, 0, _MISFIT[written, found.capitals])
        order = np.lexsort((found.rank, misfit, stripped, row))
        self.size = len(names)
        self.senses = Senses._make(column[order] for column in found._replace(row=row))
        self.stripped: Ints = stripped[order]
        """1 where only the name without its title, legal form or brackets has the sense."""
        self.misfit: Ints = misfit[order]
        self.rank: Ints = np.arange(len(order)) - np.searchsorted(self.senses.row, self.senses.row)

    @cached_property
    def count(self) -> Ints:
        return np.bincount(self.senses.row, minlength=self.size)

    @cached_property
    def first(self) -> Ints:
        """Per name: the position of its likeliest sense, or -1."""
        return np.where(self.count > 0, np.searchsorted(self.senses.row, np.arange(self.size)), -1)

    def shared(self, a: Ints, b: Ints) -> tuple[Ints, Ints]:
        """The positions, for a[i] and for b[i], of the likeliest sense that both have, or -1."""
        pair, of_a = join(a, self.senses.row)
        codes = self.senses.row * len(lexicon()) + self.senses.entry
        order = np.argsort(codes, kind="stable")
        at = find(codes[order], b[pair] * len(lexicon()) + self.senses.entry[of_a])
        pair, of_a, of_b = pair[at >= 0], of_a[at >= 0], order[at[at >= 0]]
        best = best_of_group(pair, -(self.rank[of_a] + self.rank[of_b]))
        found = np.full((2, len(a)), -1)
        found[:, pair[best]] = of_a[best], of_b[best]
        return found[0], found[1]


# By how the name is written, then how the source writes it. Lower case may be the extractor's doing.
_MISFIT = np.array([[0, 1, 2], [1, 0, 2], [2, 1, 0]])


def _capitals(name: Name) -> int:
    if name.case is Case.NONE:
        return -1
    if name.case is Case.UPPER:
        return Capitals.ALL_CAPS
    return Capitals.LOWER if name.case <= Case.SENTENCE else Capitals.CAPITALIZED
