"""The method of "Canonicalizing Open Knowledge Bases" (2014) for relation phrases: mined rules, closed transitively."""

from collections import Counter

import numpy as np

from okbgraph.core.rules import Groups, RuleCounts
from okbgraph.relations.method import BY_RULE, Equivalence, RelationMethod
from okbgraph.relations.senses import signature_text

_LEAST_CONFIDENCE = 0.8
"""The stricter of the paper's two thresholds."""


class RuleRelations(RelationMethod):
    least_support = 5

    def group(self) -> Groups:
        uses = self.task.uses
        signatures_of = Counter(phrase for phrase, _, _ in {use[:3] for use in uses})
        signatures = [
            signature_text(use.subject_type, use.object_type) if signatures_of[use.phrase] > 1 else None for use in uses
        ]
        numbers: dict[tuple[str, str | None], int] = {}
        senses = zip((use.phrase for use in uses), signatures, strict=True)
        group = np.array([numbers.setdefault(sense, len(numbers)) for sense in senses], dtype=np.int64)
        return Groups(signatures, group, np.zeros(len(uses), dtype=bool))

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        return kept + rules_above(rules, _LEAST_CONFIDENCE)


def rules_above(rules: RuleCounts, least: float) -> list[Equivalence]:
    rows = zip(*(column.tolist() for column in (*rules.overlaps, rules.confidence)), strict=True)
    return [
        Equivalence(a, b, inverse, confidence, BY_RULE, support, confidence)
        for a, b, inverse, support, confidence in rows
        if confidence >= least
    ]
