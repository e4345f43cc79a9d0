from okbgraph.store.state import put_document
from tests.support.review import entity_ids, fill


def test_every_kind_of_question_is_answered_by_its_two_ids(kb, graph):
    fill(kb, graph)
    missed, _, homonym, relation = doubts = kb.review()
    assert [doubt.kind for doubt in doubts] == ["missed", "missed", "homonym", "relation"]
    assert [[triple.source for triple in side.triples] for side in (homonym.a, homonym.b)] == [["atlas"], ["letters"]]

    # A store of format version 1 has shorter rows, and decisions without a model.
    old_decision = {"same": False, "a": ["x", None, None, False], "b": ["y", None, None, False]}
    graph.apply(put_document("doubts", [[missed.a.id, missed.b.id, 0.4]]), put_document("decisions", [old_decision]))
    assert [doubt.b.name for doubt in kb.review()] == ["Port Quay", "belong to"]
    assert [(row["id"], row["model"]) for row in kb.rows("decisions")] == [("d760c5dcc34", None)]

    kb.merge(relation.a.id, relation.b.id)
    assert [fact.triples for fact in kb.show("Port Quay")[0].facts] == [2]
    assert kb.explain(relation.a.id, relation.b.id).together
    kb.split(homonym.a.id, homonym.b.id)
    assert entity_ids(kb, "Harl")["atlas"] != entity_ids(kb, "Harl")["letters"]
    assert not kb.explain(homonym.a.id, homonym.b.id).together
    assert {"homonym", "relation"}.isdisjoint(doubt.kind for doubt in kb.review())
