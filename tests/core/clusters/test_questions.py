from okbgraph.core.clusters.decisions import Decision, Side, without_overruled
from okbgraph.core.clusters.questions import Member, Question, open_questions


def question(a, b, score, facts=1, relation=False):
    """A name's first letter is its cluster."""
    return Question(Member(Side(a), a, a[0]), Member(Side(b), b, b[0]), score, facts, relation)


def test_the_order_is_the_chance_of_an_error_times_the_facts_at_stake():
    unlikely_but_large, toss_up = question("a1", "b1", 0.1, 50), question("c1", "d1", 0.49)
    doubtful_merge, sure_merge = question("e1", "e2", 0.6), question("f1", "f2", 0.99, 3)
    ordered = [unlikely_but_large, doubtful_merge, toss_up, sure_merge]
    assert open_questions(ordered[::-1], [], {}) == ordered


def test_two_clusters_are_one_question_and_each_edge_within_one_is_its_own():
    between, within = question("a1", "b1", 0.4), [question("a1", "a2", 0.6), question("a2", "a3", 0.7)]
    assert open_questions([question("a2", "b2", 0.3), between, *within], [], {}) == [*within, between]


def test_answers_remove_what_follows_from_them():
    ab, bc, ac, cd = questions = [question(f"{x}1", f"{y}1", 0.4) for x, y in ("ab", "bc", "ac", "cd")]
    assert open_questions(questions, [ab.answer(True)], {}) == [bc, cd]
    for second in (bc.answer(True), ac.answer(False)):
        assert open_questions(questions, [ab.answer(True), second], {}) == [cd]
    assert open_questions(questions, [ab.answer(False), bc.answer(False)], {}) == [ac, cd]


def test_a_split_of_other_members_settles_two_predicates():
    asked, split = question("a1", "b1", 0.4, relation=True), Decision(False, Side("a2"), Side("b2"), relation=True)
    assert open_questions([asked], [split], {"a2": "a", "b2": "b"}) == []
    assert open_questions([asked], [split], {"a2": "a", "b2": "c"}) == [asked]


def test_a_models_decision_gives_way_to_a_persons():
    a, b, c = map(Side, "abc")
    by_model = [Decision(True, a, b, model="m"), Decision(True, b, c, model="m")]
    by_person = Decision(False, a, c)
    assert without_overruled([*by_model, by_person]) == [by_model[0], by_person]
    assert without_overruled([Decision(True, Side("a", "report"), c, model="m"), by_person]) == [by_person]
    homonym = Decision(False, Side("a", "report"), Side("a", "letter"), model="m")
    assert without_overruled([homonym, by_person]) == [homonym, by_person]
    assert without_overruled([homonym, Decision(True, a, b)]) == [Decision(True, a, b)]
