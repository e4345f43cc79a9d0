"""The input's own ids for its nodes, from the load to the exports."""

from okbgraph import Triple
from okbgraph.store.migration import from_version_1
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, outcome


def keyed(subject, relation, object_, source=None):
    """Each end is written `name@key`, or `name`."""
    (s, _, s_key), (o, _, o_key) = subject.partition("@"), object_.partition("@")
    return Triple(s, relation, o, source, subject_key=s_key or None, object_key=o_key or None)


def entities(kb, *keys):
    return {row["entity_id"] for row in kb.rows("mapping") if row["key"] in keys}


def test_keys_hold_through_small_additions_decisions_and_forgetting(kb):
    kb.resolve(full=True, method="exact")
    hub = [keyed("setup@pump", "reads", f"gauge {n}", "pumps") for n in range(210)]
    kb.ingest(
        [*people_dump(5), *hub, keyed("7@staff/7", "works at", "7@sites/7"), keyed("Ode Marsh@q1", "owns", "mill")]
    )
    assert len(entities(kb, "staff/7", "sites/7")) == 2

    twins = [keyed(f"setup@{key}", "reads", "gauge 0", "pumps") for key in ("fan", "oven")]
    assert kb.ingest([*twins, keyed("the Heron@q1", "painted", "dykes", "diary"), *hub[:3]]).added == 3
    assert len(entities(kb, "pump", "fan", "oven")) == 3
    assert {row["name"] for row in kb.rows("mapping") if row["key"] == "q1"} == {"Ode Marsh", "the Heron"}
    assert len(entities(kb, "q1")) == 1
    assert [edge.method for edge in kb.explain("Ode Marsh", "the Heron").edges] == ["key"]
    check_invariants(kb)

    fan, oven = (entities(kb, key).pop() for key in ("fan", "oven"))
    assert kb.explain(fan, oven).reason.startswith("Keys keep them apart")
    kb.merge(fan, oven)
    assert (len(entities(kb, "fan", "oven")), len(entities(kb, "pump", "fan"))) == (1, 2)

    decision = kb.split("Ode Marsh", "the Heron")
    assert len(entities(kb, "q1")) == 2
    kb.withdraw(decision)
    kb.ingest([keyed("the Heron@q2", "is", "a ferry", "timetable")])
    assert len(entities(kb, "q1")) == 1 != len(entities(kb, "q1", "q2"))
    assert kb.forget(source="diary") == 1
    incremental = outcome(kb)
    kb.resolve(full=True)
    assert outcome(kb) == incremental
    check_invariants(kb)


def test_triples_that_come_again_with_keys_keep_their_ids_until_that_load_is_forgotten(kb):
    triples = [keyed("Ode Marsh@q1", "owns", "mill@m"), keyed("it@q1", "stands in", "Fenby@f", "notes")]
    bare = [triple._replace(subject_key=None, object_key=None) for triple in triples]
    kb.ingest([*people_dump(3), *bare], embeddings=False)
    before = outcome(kb)

    again = kb.ingest(triples)
    assert again.added == 0
    stored = {row["id"]: (row["subject_key"], row["object_key"]) for row in kb.rows("triples")}
    assert [stored[triple.id] for triple in bare] == [("q1", "m"), ("q1", "f")]
    assert len(entities(kb, "q1")) == 1
    assert kb.ingest([*bare, *triples]).load is None
    check_invariants(kb)

    assert kb.forget(load=again.load) == 0
    assert outcome(kb) == before
    check_invariants(kb)


def test_sources_and_keys_may_be_longer_than_an_index_allows_and_are_found_after_a_migration(kb, graph):
    long = "x" * 40_000
    kb.ingest([keyed(f"Ode Marsh@{long}", "owns", "mill", long), Triple("mill", "grinds", "rye")], embeddings=False)
    kb.query("MATCH ()-[t:TRIPLE]->() REMOVE t.okb_source", write=True)
    from_version_1(graph)
    assert kb.forget(source=long) == 1
