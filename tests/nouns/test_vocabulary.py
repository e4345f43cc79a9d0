from collections import defaultdict

import numpy as np

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.folding import fold
from okbgraph.core.triple import Triple
from okbgraph.core.vocabulary import Listed, best_spelled
from okbgraph.nouns.exact import ExactNouns
from okbgraph.nouns.method import Edges
from okbgraph.nouns.pipeline import cluster_nouns
from training.offline import noun_task

FISH = {"Zander": ["pikeperch", "sander"], "Belt sander": ["sander", "strip sander"], "Walleye": ["yellow pike"]}


def resolved(triples, scores=(), decisions=()):
    """The subjects of each entity, as name or name@source, by the entity's preferred name or else its first."""

    class Scripted(ExactNouns):
        def score(self, sense):
            number = self.task.corpus.spellings.index
            columns = ([number(a) for a, _, _ in scores], [number(b) for _, b, _ in scores], [s for *_, s in scores])
            return Edges(np.array(columns[0], int), np.array(columns[1], int), np.array(columns[2], float))

        def link(self, sense, scored):
            return scored.where(scored.score >= 0.5)

    triples = [Triple(t, "has", f"thing {at}") if isinstance(t, str) else t for at, t in enumerate(triples)]
    task = noun_task(Scripted, triples, threshold=0.5)
    corpus, aliases = task.corpus, [(name, entry) for entry, names in FISH.items() for name in (entry, *names)]
    entries = {
        at: best_spelled(s, [a for a in aliases if fold(a[0]) == fold(s)]) for at, s in enumerate(corpus.spellings)
    }
    listed = Listed({at: found for at, found in entries.items() if found}, {entry: entry for entry in FISH})
    clusters = cluster_nouns(Scripted(task), "scripted", decisions, None, listed)
    members = defaultdict(set)
    for row, cluster in enumerate(clusters.cluster[clusters.phrase[task.mentions.of_subject]].tolist()):
        members[cluster].add("@".join(filter(None, [corpus.spellings[corpus.subject[row]], corpus.source.at(row)])))
    return {clusters.names.get(cluster, min(names)): names for cluster, names in members.items()}


def test_names_of_one_entry_merge_whatever_their_case_or_article():
    assert resolved(["The Pike-Perch", "zander", "yellow pike", "carp"]) == {
        "Zander": {"The Pike-Perch", "zander"},
        "Walleye": {"yellow pike"},
        "carp": {"carp"},
    }


def test_entries_stay_apart_also_through_a_third_name():
    scores = [("pikeperch", "yellow pike", 0.99), ("pike", "pikeperch", 0.7), ("pike", "yellow pike", 0.9)]
    assert resolved(["pikeperch", "yellow pike", "pike"], scores) == {
        "Zander": {"pikeperch"},
        "Walleye": {"yellow pike", "pike"},
    }


def test_an_alias_of_two_entries_follows_the_evidence_of_each_mention():
    found = resolved(
        [
            Triple("pikeperch", "lives in", "Danube", source="rivers"),
            Triple("strip sander", "smooths", "oak", source="tools"),
            Triple("sander", "spawns in", "the Danube", source="angling"),
            Triple("sander", "needs", "power", source="tools"),
            Triple("sander", "costs", "little", source="prices"),
        ]
    )
    assert found == {
        "Zander": {"pikeperch@rivers", "sander@angling"},
        "Belt sander": {"strip sander@tools", "sander@tools"},
        "sander@prices": {"sander@prices"},
    }


def test_an_alias_of_two_entries_follows_the_scores_and_joins_only_one():
    names = ["pikeperch", "sander", "strip sander"]
    for scores in ([0.6, 0.9], [0.05, 0.3]):
        found = resolved(names, [("pikeperch", "sander", scores[0]), ("sander", "strip sander", scores[1])])
        assert found == {"Zander": {"pikeperch"}, "Belt sander": {"sander", "strip sander"}}
    assert len(resolved(names)) == 3


def test_decisions_outrank_the_vocabulary():
    names = ["Zander", "pikeperch", "Pike perch", "Walleye"]
    split = Decision(False, Side("Zander"), Side("pikeperch"))
    assert resolved(names, decisions=[split, Decision(False, Side("Zander"), Side("Pike perch"))]) == {
        "Zander": {"Zander"},
        "Pike perch": {"pikeperch", "Pike perch"},
        "Walleye": {"Walleye"},
    }
    assert resolved(names, decisions=[Decision(True, Side("Walleye"), Side("pikeperch"))]) == {"Zander": set(names)}


def test_moving_one_use_does_not_join_the_entries():
    triples = [Triple("pikeperch", "is", "big", source=source) for source in "ab"] + ["Zander", "Walleye"]
    moved = Decision(True, Side("pikeperch", source="b", alone=True), Side("Walleye"))
    assert resolved(triples, decisions=[moved]) == {
        "Zander": {"Zander", "pikeperch@a"},
        "Walleye": {"Walleye", "pikeperch@b"},
    }


def test_case_and_decimal_points_tell_symbols_apart():
    symbols = [("NO", "nitric oxide"), ("No", "nobelium")]
    assert best_spelled("No", symbols) == {"nobelium"}
    assert best_spelled("no", symbols) == {"nitric oxide", "nobelium"}
    assert not best_spelled("grade 25", [("grade 2.5", "g")])
