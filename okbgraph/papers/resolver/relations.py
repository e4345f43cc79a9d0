"""RESOLVER as a method for relation phrases, over the entities that its noun method found."""

import numpy as np

from okbgraph.core.corpus import column_of
from okbgraph.core.rules import Groups, RuleCounts
from okbgraph.papers.resolver.merging import RELATION_THRESHOLD, Clustering
from okbgraph.papers.resolver.models import levenshtein
from okbgraph.relations.forms import words_of
from okbgraph.relations.method import Equivalence, RelationMethod

BY_RESOLVER = "resolver"


class ResolverRelations(RelationMethod):
    least_support = None

    def group(self) -> Groups:
        """A string is the phrases that have the same words."""
        uses = self.task.uses
        self._strings, group = column_of(" ".join(words_of(use.phrase)) or use.phrase for use in uses)
        return Groups([None] * len(uses), group, np.zeros(len(uses), dtype=bool))

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        statements = self.task.statements
        assert statements is not None, "RESOLVER always reads the whole store"
        relations = Clustering(self._strings, levenshtein, RELATION_THRESHOLD)
        merged = True
        while merged:
            relations.observe(groups.group[statements.use], statements.subject, statements.object)
            merged = relations.merge_round()
        merges = zip(*(column.tolist() for column in relations.merges), strict=True)
        return [Equivalence(a, b, False, score, BY_RESOLVER) for a, b, score in merges]
