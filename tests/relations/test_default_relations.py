import numpy as np
import pytest

from okbgraph.core.rules import RuleCounts, overlaps_of
from okbgraph.relations.default import DefaultRelations
from okbgraph.relations.method import Equivalence
from okbgraph.relations.pipeline import doubtful_phrases
from tests.support.relations import predicates
from training.relations.offline import relation_task, resolve_offline


def stated(phrase, numbers, types=(), turned=False):
    return [(f"y{n}", phrase, f"x{n}", *types) if turned else (f"x{n}", phrase, f"y{n}", *types) for n in numbers]


def resolve(rows, embedder=None):
    return predicates(DefaultRelations, rows, embedder)


class AllAlike:
    """The worst that embeddings can do: every text gets the same vector."""

    def embed(self, texts):
        return np.full((len(texts), 4), 0.5, dtype=np.float32)


def test_no_triples_give_no_predicates():
    assert resolve([]) == {}


def test_variants_merge_without_shared_arguments():
    found = resolve(stated("was trained at", [1]) + stated("TRAINED_AT", [2]) + stated("trainedAt", [3]))
    assert len(set(found.values())) == 1


def test_a_passive_joins_its_active_backwards():
    found = resolve(stated("painted", [1]) + stated("was painted by", [2]))
    assert found == {"painted": (0, False), "was painted by": (0, True)}


@pytest.mark.parametrize(
    ("a", "b"), [("lends to", "is lent to"), ("to put on", "to be put on"), ("is a form of", "is formed of")]
)
def test_voices_that_differ_in_meaning_stay_apart(a, b):
    found = resolve(stated(a, [1]) + stated(b, [2]))
    assert found[a][0] != found[b][0]


def test_voices_that_say_the_same_merge():
    assert len(set(resolve(stated("connects to", [1]) + stated("is connected to", [2])).values())) == 1


@pytest.mark.parametrize(("a", "b"), [("hails from", "calls home"), ("gehört zu", "ist Teil von")])
def test_phrases_with_the_same_pairs_merge_whatever_their_words(a, b):
    found = resolve(stated(a, range(6)) + stated(b, range(6)))
    assert found[a] == found[b]


def test_phrases_with_the_same_pairs_turned_round_are_inverses():
    found = resolve(stated("mentors", range(6)) + stated("is a protégé of", range(6), turned=True))
    assert found["mentors"] == (0, not found["is a protégé of"][1])
    assert found["is a protégé of"][0] == 0


def test_a_few_shared_pairs_do_not_merge_unlike_phrases():
    found = resolve(stated("audits", range(9)) + stated("paints", range(7, 15)))
    assert found["audits"][0] != found["paints"][0]


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("oversees", "SUPERVISES"),
        ("took part in", "participatedIn"),
        ("makes a payment to", "pays"),
        ("is used to treat", "treats"),
        ("is compliant with", "complies with"),
    ],
)
def test_one_shared_pair_merges_phrases_of_one_meaning(a, b):
    found = resolve(stated(a, [1, 2]) + stated(b, [2, 3]))
    assert found[a] == found[b]


def test_close_synonyms_need_no_shared_pair_but_looser_ones_do():
    assert len(set(resolve(stated("is located in", [1]) + stated("is situated in", [2])).values())) == 1
    assert len(set(resolve(stated("collaborates with", [1]) + stated("works with", [2])).values())) == 2
    assert len(set(resolve(stated("collaborates with", [1]) + stated("works with", [1])).values())) == 1


@pytest.mark.parametrize(
    ("a", "b"), [("was built in", "was built on"), ("played", "played for"), ("wrote to", "wrote on")]
)
def test_a_preposition_that_changes_the_role_keeps_phrases_apart(a, b):
    assert len(set(resolve(stated(a, [1]) + stated(b, [2])).values())) == 2


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("is the parent of", "CHILD_OF"),
        ("employs", "works for"),
        ("owns", "belongs to"),
        ("is part of", "hasPart"),
        ("sells to", "buys from"),
        ("is north of", "is south of"),
        ("trains", "is a trainee of"),
    ],
)
@pytest.mark.parametrize("other_pair", [1, 2])
def test_converses_join_as_inverses(a, b, other_pair):
    found = resolve(stated(a, [1]) + stated(b, [other_pair], turned=True))
    assert found[a] == (found[b][0], not found[b][1])


@pytest.mark.parametrize(("a", "b"), [("sells to", "buys from"), ("precedes", "follows")])
def test_converses_on_one_pair_in_one_direction_stay_apart(a, b):
    found = resolve(stated(a, [1]) + stated(b, [1]))
    assert found[a][0] != found[b][0]


def test_converses_with_other_meanings_need_a_shared_pair():
    rows = stated("is the parent of", [1])
    assert len(set(resolve(rows + stated("is a subsidiary of", [2], turned=True)).values())) == 2
    assert (
        len({predicate for predicate, _ in resolve(rows + stated("is a subsidiary of", [1], turned=True)).values()})
        == 1
    )


def test_an_object_with_by_makes_a_passive():
    rows = [("floods", "caused", "by rain"), ("frost", "caused", "cracks"), ("it", "caused", "by 1990 a drought")]
    found = resolve([*rows, ("rust", "is caused", "by salt"), ("prices", "increased", "by half")])
    assert (found["caused"], found["caused", "by ..."]) == ((0, False), (0, True))
    assert found["is caused", "by ..."] == (0, True)
    assert "increased" in found
    assert resolve(rows[:1]) == {("caused", "by ..."): (0, True)}


@pytest.mark.parametrize(("a", "b"), [("fliegt nach", "fliegt von"), ("phosphorylates", "methylates")])
def test_one_shared_pair_does_not_merge_unknown_words(a, b):
    assert len(set(resolve(stated(a, [1]) + stated(b, [1])).values())) == 2


def test_one_pair_that_two_common_phrases_share_is_chance():
    rows = stated("collaborates with", range(100)) + stated("works with", range(99, 200))
    assert len(set(resolve(rows).values())) == 2


def test_a_phrase_with_all_the_pairs_of_a_rarer_one_is_broader():
    assert (
        len(set(resolve(stated("is an agent of", range(90)) + stated("is a spokesperson of", range(20))).values())) == 2
    )


def test_counterexamples_lower_the_score():
    def score(others):
        rows = stated("shows", range(12)) + stated("exhibits", range(6)) + others
        found = resolve_offline(DefaultRelations, rows)
        return found.method.explain(found.method.group(), found.rules).score

    contrary, elsewhere = ([(f"{x}{n}", "exhibits", f"z{n}") for n in range(6, 12)] for x in "xw")
    assert score(contrary) < score(elsewhere)


def test_near_misses_and_weak_merges_are_doubts():
    rows = stated("describes", [1]) + stated("is depicted by", [2]) + stated("paints", [3]) + stated("audits", [3])
    method = resolve_offline(DefaultRelations, rows).method
    ((a, b, inverse, score),) = doubtful_phrases(method, method.group())
    assert ({a, b}, inverse) == ({"describes", "is depicted by"}, True)
    assert 0.3 <= score < 0.8


@pytest.mark.parametrize(("a", "b"), [("teamplaysinleague", "teamcoachinleague"), ("родился в", "умер в")])
def test_embeddings_do_not_judge_what_they_cannot_read(a, b):
    assert len(set(resolve(stated(a, range(50)) + stated(b, range(4)), AllAlike()).values())) == 2


@pytest.mark.parametrize(
    ("a", "b", "reason"),
    [
        ("stocks", "does not stock", "negated"),
        ("has a licence for", "has no licence for", "negated"),
        ("gehört zu", "gehört nicht zu", "negated"),
        ("位于", "不位于", "negated"),
        ("is a partner of", "is a technical partner of", "narrower"),
        ("ships to", "ships from", "prepositions"),
        ("coaches", "used to coach", "past"),
        ("is the mayor of", "FORMER_MAYOR_OF", "past"),
        ("is a sister of", "is a relative of", "narrower"),
        ("voted for", "campaigned against", "prepositions"),
        ("hires", "may hire", "possible"),
        ("hires", "plans to hire", "intended"),
        ("is the mayor of", "is the deputy mayor of", "qualifier"),
        ("is tier 1 in", "is tier 2 in", "number"),
        (">", "<", "number"),
        ("locks", "unlocks", "opposites"),
        ("imports", "exports", "opposites"),
        ("upregulates", "downregulates", "opposites"),
        ("loves", "hates", "opposites"),
        ("is taller than", "is shorter than", "opposites"),
        ("grew up in", "is buried in", "different relations"),
        ("wrote", "was directed by", "different relations"),
    ],
)
def test_vetoes_hold_against_any_evidence(a, b, reason):
    found = resolve(stated(a, range(9)) + stated(b, range(9)), AllAlike())
    assert found[a][0] != found[b][0]
    method = DefaultRelations(relation_task(stated(a, [1]) + stated(b, [1])))
    rule = RuleCounts.uncounted(overlaps_of([(0, 1, False, 1)]), np.ones(2))
    assert reason in method.explain(method.group(), rule).veto


def test_a_veto_binds_whole_predicates():
    found = resolve([row for phrase in ("ships to", "ships", "ships from") for row in stated(phrase, range(9))])
    assert found["ships to"][0] != found["ships from"][0]
    assert len(set(found.values())) == 2


def test_a_broad_phrase_does_not_chain_narrow_ones():
    found = resolve(stated("concerns", range(12)) + stated("paints", range(6)) + stated("audits", range(6, 12)))
    assert found["paints"][0] != found["audits"][0]


def test_types_give_a_vague_phrase_its_meanings():
    music, sport = ("person", "band"), ("town", "county")
    rows = stated("is in", range(5), music) + stated("tours with", range(5), music)
    found = resolve(rows + stated("is in", range(5, 10), sport) + stated("lies within", range(5, 10), sport))
    assert found["is in", "person -> band"] == found["tours with"]
    assert found["is in", "town -> county"] == found["lies within"]
    assert found["tours with"][0] != found["lies within"][0]


def test_related_types_leave_a_phrase_whole():
    rows = stated("lies within", range(5), ("farm", "town")) + stated("lies within", range(5, 10), ("town", "county"))
    assert list(resolve(rows + stated("lies within", [10]))) == ["lies within"]


def test_a_time_is_a_meaning_of_its_own_and_passives_follow_their_types():
    rows = stated("opened", range(3), ("mayor", "park")) + stated("opened", range(3, 6), ("park", "date"))
    found = resolve(rows + stated("was opened by", [7], ("park", "mayor")))
    assert found["opened", "mayor -> park"][0] == found["was opened by", "park -> mayor"][0]
    assert found["opened", "mayor -> park"][0] != found["opened", "park -> date"][0]


def test_kept_edges_compete_with_new_ones_by_score():
    task = relation_task(stated("ships", [1]) + stated("ships from", [2]) + stated("ships to", [3]))
    method = DefaultRelations(task)
    groups = method.group()
    bare, origin, target = groups.group.tolist()
    kept = [Equivalence(bare, origin, False, 0.8, "rule"), Equivalence(bare, target, False, 0.9, "rule")]
    assert method.link(groups, RuleCounts.uncounted(overlaps_of([]), task.triples), kept) == kept[1:]
