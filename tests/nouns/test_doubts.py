import numpy as np
import pytest

from okbgraph import Triple
from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.nouns.exact import ExactNouns
from okbgraph.nouns.method import Edges
from okbgraph.nouns.pipeline import cluster_nouns, mentions_of
from training.offline import noun_task

FACTS = {("A", "x"): 5, ("B", "x"): 2, ("C", "x"): 1, ("D", "x"): 4, ("H", "x"): 3, ("H", "y"): 2}
LINKED = [(("A", "x"), ("B", "x"), 0.6), (("B", "x"), ("C", "x"), 0.9), (("H", "x"), ("H", "y"), 0.7)]
UNLINKED = [(("C", "x"), ("D", "x"), 0.3), (("A", "x"), ("D", "x"), 0.2), (("D", "x"), ("H", "x"), 0.01)]


class Scripted(ExactNouns):
    def split(self):
        return np.arange(len(self.task.mentions))

    def score(self, sense):
        return self.edges(LINKED + UNLINKED)

    def link(self, sense, scored):
        return self.edges(LINKED)

    def edges(self, rows):
        numbered = [(*(mentions_of(self.task, Side(*use))[0] for use in pair), score) for *pair, score in rows]
        return Edges(*map(np.array, zip(*numbered, strict=True)))


@pytest.fixture
def doubts():
    triples = [Triple(n, "has", f"thing {n}{s}{at}", s) for (n, s), count in FACTS.items() for at in range(count)]
    # Another triple, but no other fact.
    task = noun_task(Scripted, [*triples, Triple("C", "has", "thing Cx0", "x", "C has it.")])

    def found(*decisions):
        rows = zip(*cluster_nouns(Scripted(task), "scripted", decisions, None).doubts, strict=True)
        name = [task.corpus.spellings[spelling] for spelling in task.mentions.spelling]
        return {name[a] + name[b]: tuple(rest) for a, b, *rest in rows}

    return found


def test_each_edge_and_each_pair_of_clusters_is_a_doubt_with_the_facts_of_its_smaller_side(doubts):
    assert doubts() == {"AB": (0.6, 3, True), "BC": (0.9, 1, True), "HH": (0.7, 2, True), "CD": (0.3, 4, False)}


def test_decided_pairs_are_no_doubts(doubts):
    assert doubts(Decision(False, Side("B"), Side("D"))).keys() == {"AB", "BC", "HH"}
    assert doubts(Decision(True, Side("A"), Side("B"))).keys() == {"BC", "HH", "CD"}
    assert doubts(Decision(False, Side("A"), Side("B"))).keys() == {"BC", "HH", "CD", "AD"}
    for same in (True, False):
        assert doubts(Decision(same, Side("H", "x"), Side("H", "y"))).keys() == {"AB", "BC", "CD"}
