import random

from okbgraph import Triple
from okbgraph.evaluation.metrics import agreement
from okbgraph.operations import neighbourhood
from okbgraph.store.graph import Transaction
from okbgraph.store.queries import query_text
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, entity_of_ends, outcome

SCANS = ("AllNodesScan", "LabelScan", "LabelsScan", "TypeScan", "TypesScan", "RelationshipsScan", "IndexScan")


def test_ten_batches_agree_with_one_full_resolve_and_keep_their_ids(kb):
    dump = people_dump(150)
    for batch in range(10):
        earlier = entity_of_ends(kb)
        kb.ingest(dump[batch::10])
    check_invariants(kb)
    batched = entity_of_ends(kb)
    assert sum(batched[mention] == id_ for mention, id_ in earlier.items()) >= 0.95 * len(earlier)
    kb.resolve(full=True)
    full = entity_of_ends(kb)
    assert agreement(batched.values(), (full[mention] for mention in batched)) >= 0.98


def test_a_full_resolve_does_not_depend_on_order_or_batching(kb):
    dump = people_dump(40)
    kb.ingest(dump)
    expected = outcome(kb)[:3]
    kb.forget(load=1)
    random.Random(1).shuffle(dump)
    for batch in range(3):
        kb.ingest(dump[batch::3])
    kb.resolve(full=True)
    assert outcome(kb)[:3] == expected


def test_new_triples_join_two_predicates_and_their_facts(kb):
    pairs = [(f"Code {letter}", f"{letter * 3} standard") for letter in "BCDFGH"]
    kb.ingest(people_dump(20) + [(a, "stands for", b) for a, b in pairs])
    kb.ingest([Triple(a, "is an acronym for", b, "glossary") for a, b in pairs])
    assert [fact.triples for fact in kb.show("is an acronym for")[0].facts] == [2] * 6
    check_invariants(kb)


def test_a_common_phrase_read_only_in_part_still_moves_with_all_its_facts(kb, monkeypatch):
    monkeypatch.setattr(neighbourhood, "COMMON", 5)
    kb.ingest([("Harl", "exports", f"crate {n}") for n in range(12)] + [("Vey", "has", f"mill {n}") for n in range(30)])
    kept = kb.show("Vey")[0].id
    kb.ingest([("HARL", "borders", "the sea")])
    kb.merge("HARL", "Vey")
    (merged,) = kb.show("Harl")
    assert (merged.id, merged.triples) == (kept, 43)
    check_invariants(kb)


def test_no_incremental_or_look_up_query_scans_a_whole_label(kb, graph, monkeypatch):
    dump = people_dump(120)
    kb.ingest(dump[10:])
    used, run = {}, Transaction.run

    def recording(self, name, /, **parameters):
        used[name] = parameters
        return run(self, name, **parameters)

    monkeypatch.setattr(Transaction, "run", recording)
    kb.ingest([*dump[:10], dump[10]._replace(confidence=1.5), ("Orm", "employs", "Sarn"), ("Orm", "hires", "Sarn")])
    name, source = dump[20].subject, dump[20].source
    kb.withdraw(kb.merge(name, "Orm", source=source), kb.merge("founded", "lives in", relation=True))
    kb.ingest([Triple(name, "visits", "Sarn", "letter")])
    kb.split(name, name, source="letter")
    kb.show(kb.show("orm")[0].id)
    kb.show("founded")
    kb.explain("Orm", "Sarn")
    kb.explain("founded", "lives in", relation=True)
    kb.review()

    assert {"canopies/of_keys", "write/move_triples", "write/delete_retired", "rules/body_sizes"} <= used.keys()
    with graph.session() as session:
        # The server still has the index statistics of whichever test ran before, until it samples again.
        session.run("CALL db.prepareForReplanning()").consume()
        plans = {name: session.run("EXPLAIN " + query_text(name), used[name]).consume().plan for name in used}
    assert {name: found for name, plan in plans.items() if (found := list(scans(plan)))} == {}


def scans(plan):
    if any(scan in plan["operatorType"] for scan in SCANS):
        yield plan["operatorType"]
    for child in plan.get("children", ()):
        yield from scans(child)
