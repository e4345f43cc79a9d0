"""The default method for relation phrases: normal forms, then paraphrases that share their arguments."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, best_of_group, number_rows
from okbgraph.papers.galarraga.relations import BY_RULE
from okbgraph.relations.forms import read
from okbgraph.relations.likeness import KINDRED, RELATED, Wordings
from okbgraph.relations.method import Equivalence, Groups, Overlaps, RelationMethod, RuleCounts
from okbgraph.relations.senses import group_uses
from okbgraph.relations.vetoes import veto

BY_PARAPHRASE = "paraphrase"


class Bar(NamedTuple):
    """The least evidence on which two groups are merged."""

    likeness: float
    support: int
    confidence: float = 0.0
    share_of_smaller: float = 0.0
    """The share of the smaller group's pairs that the other has too."""

    def is_met_by(self, evidence: "Bar") -> bool:
        return all(found >= least for found, least in zip(evidence, self, strict=True))


# The more alike two phrases are, the less their arguments have to prove.
_PARALLEL_BARS = (Bar(KINDRED, 1), Bar(0.65, 3, 0.1))
_BARS = (Bar(KINDRED, 2, 0.5), Bar(0.5, 3, 0.8, 0.3), Bar(RELATED, 5, 0.9, 0.5), Bar(0.2, 5, 0.95, 0.9))
# Arguments alone decide where each group has most of the other's pairs. PCA confidence would not do: it is also
# perfect between a relation and a narrower one, as long as both have one value.
_RULE_BAR = Bar(0.0, 4, 0.8)
_RULE_SHARE_OF_LARGER = 0.6
_LEAST_LIKENESS_IN_PREDICATE = 0.5


class DefaultRelations(RelationMethod):
    _wordings: Wordings

    def group(self) -> Groups:
        groups = group_uses(self.task)
        self._wordings = Wordings(self.task, groups)
        return groups

    def screen(self, groups: Groups, overlaps: Overlaps) -> Bools:
        """Those that could meet a bar, but for a direction that has less support than the other."""
        pair = number_rows(overlaps.a, overlaps.b)[0]
        rows = list(zip(*(column.tolist() for column in overlaps), strict=True))
        keep = np.zeros(len(rows), dtype=bool)
        most_support = overlaps.support[best_of_group(pair, overlaps.support)]
        for at in np.flatnonzero(overlaps.support == most_support[pair]).tolist():
            a, b, inverse, support = rows[at]
            needed = [bar.likeness for bar in (*self._bars(a, b, inverse), _RULE_BAR) if support >= bar.support]
            keep[at] = bool(needed) and not self._is_vetoed(a, b) and self._wordings.are_alike(a, b, min(needed))
        return keep

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        members: dict[int, list[int]] = {}
        edges = []
        for edge in sorted([*kept, *self._candidates(rules)], key=lambda edge: (-edge.score, *edge[:3])):
            ours, theirs = members.setdefault(edge.a, [edge.a]), members.setdefault(edge.b, [edge.b])
            if ours is not theirs and all(self._may_share(edge, a, b) for a, b in product(ours, theirs)):
                ours.extend(theirs)
                members.update(dict.fromkeys(theirs, ours))
                edges.append(edge)
        return edges

    def veto(self, first: str, second: str) -> str | None:
        return veto(read(first), read(second))

    def _bars(self, a: int, b: int, inverse: bool) -> tuple[Bar, ...]:
        return _PARALLEL_BARS + _BARS if not inverse and self._wordings.are_parallel(a, b) else _BARS

    def _is_vetoed(self, a: int, b: int) -> bool:
        return veto(self._wordings.reading(a), self._wordings.reading(b)) is not None

    def _candidates(self, rules: RuleCounts) -> Iterator[Equivalence]:
        columns = (*rules.overlaps, rules.confidence, rules.pairs_a, rules.pairs_b)
        for a, b, inverse, support, confidence, *pairs in zip(*(column.tolist() for column in columns), strict=True):
            evidence = Bar(self._wordings.likeness(a, b), support, confidence, support / min(pairs))
            score = 1 - (1 - evidence.likeness) * (1 - confidence * support / (support + 1))
            if _RULE_BAR.is_met_by(evidence) and support / max(pairs) >= _RULE_SHARE_OF_LARGER:
                yield Equivalence(a, b, inverse, score, BY_RULE, support, confidence)
            elif any(bar.is_met_by(evidence) for bar in self._bars(a, b, inverse)):
                yield Equivalence(a, b, inverse, score, BY_PARAPHRASE, support, confidence)

    def _may_share(self, edge: Equivalence, a: int, b: int) -> bool:
        """Whether the edge may bring two groups into one predicate. A paraphrase must resemble all that it joins."""
        if self._is_vetoed(a, b):
            return False
        if edge.method != BY_PARAPHRASE or {a, b} == {edge.a, edge.b}:
            return True
        return self._wordings.are_alike(a, b, _LEAST_LIKENESS_IN_PREDICATE)
