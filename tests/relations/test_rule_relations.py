from okbgraph.papers.galarraga.relations import RuleRelations
from tests.support.relations import predicates


def shared(phrases, numbers, *types):
    return [(f"x{n}", phrase, f"y{n}", *types) for phrase in phrases for n in numbers]


def test_equivalences_are_closed_transitively():
    found = predicates(RuleRelations, shared(["p", "q"], range(5)) + shared(["q", "r"], range(5, 10)))
    assert len(set(found.values())) == 1


def test_four_shared_pairs_are_too_few():
    assert len(set(predicates(RuleRelations, shared(["p", "q"], range(4))).values())) == 2


def test_the_lower_confidence_decides():
    counterexamples = [("x0", "p", "z0"), ("x1", "p", "z1")]
    assert len(set(predicates(RuleRelations, shared(["p", "q"], range(5)) + counterexamples).values())) == 2


def test_signatures_stop_a_phrase_from_chaining():
    rows = shared(["p", "q"], range(5), "person", "town") + shared(["q", "r"], range(5, 10), "firm", "town")
    found = predicates(RuleRelations, rows)
    assert found["p"] == found["q", "person -> town"] != found["q", "firm -> town"] == found["r"]
