"""The default method for relation phrases."""

from okbgraph.relations.method import Equivalence, Groups, RelationMethod, RuleCounts
from okbgraph.relations.paper import rules_above
from okbgraph.relations.senses import group_uses


class DefaultRelations(RelationMethod):
    least_support = 5

    def group(self) -> Groups:
        return group_uses(self.task)

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        return kept + rules_above(rules, 0.8)
