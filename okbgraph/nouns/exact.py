"""The baseline: one entity per spelling."""

from okbgraph.core.arrays import Ints
from okbgraph.nouns.method import Edges, Evidence, NounMethod


class ExactNouns(NounMethod):
    canopies = ()
    partitioned = True

    def score(self, sense: Ints) -> Edges:
        return Edges.of()

    def link(self, sense: Ints, scored: Edges) -> Edges:
        return scored

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        return Evidence(float(a == b), {}, None if a == b else "the method `exact` merges no two spellings")
