from okbgraph.store import state
from okbgraph.store.planning import QUERIES, plan


def test_every_query_can_be_planned_with_the_examples_and_changes_nothing(kb, graph):
    kb.ingest([("Ada", "knows", "Bo", "letter")], embeddings=False)
    before = state.totals(graph)
    assert all(plan(graph, name) >= 0 for name in QUERIES)
    assert state.totals(graph) == before
    assert not kb.query("MATCH (n) WHERE labels(n) = [] RETURN n")
