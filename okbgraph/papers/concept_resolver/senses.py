"""Word sense induction: one sense per phrase and category, with compatible categories sharing theirs."""

from collections import defaultdict
from functools import cache

import numpy as np

from okbgraph.core.arrays import Bools, Ints, number_rows
from okbgraph.core.matrices import count_matrix, entries
from okbgraph.nouns.ends import ends_of
from okbgraph.nouns.method import NounTask
from okbgraph.papers.concept_resolver.categories import categorize, commonest
from okbgraph.papers.concept_resolver.schema import Schema

NO_CATEGORY = -1
"""Of a pair in which a sense has no category."""
COMPATIBLE = -2
"""Of a pair in different categories that one concept can have together."""
EXCLUSIVE = -3

# Where the ontology is silent, categories are compatible if they share this many phrases, and this part of the smaller.
_FEWEST_SHARED = 3
_LEAST_SHARE = 0.3


class Senses:
    def __init__(self, task: NounTask) -> None:
        self.schema = Schema(task.hints)
        self.ends = ends = ends_of(task)
        self.category_names, category = categorize(task, ends, self.schema)
        typed = category >= 0
        self._uses = count_matrix(ends.spelling[typed], category[typed], len(task.corpus.spellings))
        self._shared_phrases = (self._uses.sign().T @ self._uses.sign()).tocsr()
        self._compatible = cache(self._are_compatible)

        mentions, meaning = task.mentions, self._meanings(category)
        of_mention = commonest(ends.mention, meaning, len(mentions))
        apart = np.where(mentions.nameless[mentions.spelling], np.arange(len(mentions)), -1)
        self.of_mention, first = number_rows(mentions.spelling, of_mention, apart)
        self.spelling = mentions.spelling[first]

        member = typed & (meaning == of_mention[ends.mention])
        held = count_matrix(self.of_mention[ends.mention[member]], category[member], len(first))
        kinds: dict[tuple[int, ...], int] = {}
        rows = np.split(held.indices, held.indptr[1:-1])
        self._kind = np.array([kinds.setdefault(tuple(row.tolist()), len(kinds)) for row in rows], dtype=np.int64)
        self._kinds = list(kinds)

    def __len__(self) -> int:
        return len(self.spelling)

    def categories(self, sense: int) -> list[str]:
        return [self.category_names[category] for category in self._kinds[self._kind[sense]]]

    def category_of_pairs(self, a: Ints, b: Ints) -> Ints:
        """The narrowest category that holds both senses, or else why there is none."""
        number, first = number_rows(self._kind[a], self._kind[b])
        kinds = zip(self._kind[a[first]].tolist(), self._kind[b[first]].tolist(), strict=True)
        return np.array([self._common(self._kinds[x], self._kinds[y]) for x, y in kinds], dtype=np.int64)[number]

    def comparable(self, a: Ints, b: Ints) -> Bools:
        return self.category_of_pairs(a, b) >= NO_CATEGORY

    def _common(self, first: tuple[int, ...], second: tuple[int, ...]) -> int:
        if not first or not second:
            return NO_CATEGORY
        names = self.category_names
        above = [set().union(*(self.schema.above(names[one]) for one in kind)) for kind in (first, second)]
        if common := [one for one in sorted({*first, *second}) if names[one] in above[0] & above[1]]:
            return max(common, key=lambda one: len(self.schema.above(names[one])))
        return COMPATIBLE if all(self._compatible(x, y) for x in first for y in second) else EXCLUSIVE

    def _are_compatible(self, first: int, second: int) -> bool:
        stated = self.schema.compatible(self.category_names[first], self.category_names[second])
        if stated is not None:
            return stated
        shared = self._shared_phrases
        smaller = min(shared[first, first], shared[second, second])
        return bool(shared[first, second] >= max(_FEWEST_SHARED, _LEAST_SHARE * smaller))

    def _meanings(self, category: Ints) -> Ints:
        """Per end: which group of mutually compatible categories, among those of its phrase, holds its category."""
        uses = self._uses
        spelling, used = entries(uses)
        groups: dict[int, list[list[int]]] = defaultdict(list)
        group_of: dict[tuple[int, int], int] = {}
        order = np.argsort(-uses.data, kind="stable")
        for phrase, one in zip(spelling[order].tolist(), used[order].tolist(), strict=True):
            own = groups[phrase]
            fits = (at for at, group in enumerate(own) if all(self._compatible(one, other) for other in group))
            at = group_of[phrase, one] = next(fits, len(own))
            if at == len(own):
                own.append([])
            own[at].append(one)
        ends = zip(self.ends.spelling.tolist(), category.tolist(), strict=True)
        return np.array([group_of.get(end, -1) for end in ends], dtype=np.int64)
