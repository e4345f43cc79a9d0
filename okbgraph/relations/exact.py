"""The baseline: one predicate per relation phrase."""

import numpy as np

from okbgraph.core.corpus import column_of
from okbgraph.core.rules import Groups, RuleCounts
from okbgraph.relations.method import Equivalence, RelationMethod, Verdict


class ExactRelations(RelationMethod):
    least_support = None

    def group(self) -> Groups:
        uses = self.task.uses
        return Groups([None] * len(uses), column_of(use.phrase for use in uses).codes, np.zeros(len(uses), dtype=bool))

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        return []

    def explain(self, groups: Groups, rule: RuleCounts) -> Verdict:
        return Verdict(None, {}, "the method `exact` merges no two phrases")
