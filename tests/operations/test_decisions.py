import pytest

from okbgraph import InputError, Triple
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, outcome

TRIPLES = [
    Triple("Harl", "exports", "wool", "atlas"),
    Triple("Harl", "exports", "salt", "almanac"),
    Triple("Harl", "exports", "wool", "letters"),
    Triple("HARL", "ships", "wool", "poster"),
    Triple("Port Quay", "has", "two piers", "guide"),
    Triple("two piers", "belong to", "Port Quay", "survey"),
    Triple("Edwin Sarn", "bakes", "rye bread", "menu"),
    Triple("he", "bakes", "buns", "menu"),
    Triple("he", "mends", "nets", "guide"),
]


@pytest.fixture
def kb(kb):
    kb.ingest(people_dump(8) + TRIPLES, embeddings=False)
    return kb


def entity(kb, name, source=None):
    (id_,) = {r["subject_id"] for r in kb.rows("triples") if r["subject"] == name and source in (None, r["source"])}
    return id_


@pytest.mark.parametrize("method", ["default", "exact", "string-similarity", "resolver", "concept-resolver"])
def test_decisions_outrank_every_method(kb, method):
    kb.merge("Harl", "Port Quay")
    kb.split("Harl", "HARL")
    kb.resolve(full=True, method=method)
    assert entity(kb, "Harl") == entity(kb, "Port Quay") != entity(kb, "HARL")
    check_invariants(kb)


def test_withdrawing_restores_what_the_method_found(kb):
    before = outcome(kb)
    ids = [kb.split("Harl", "HARL"), kb.merge("has", "belong to", relation=True, inverse=True)]
    assert outcome(kb) != before
    kb.withdraw(*ids)
    assert outcome(kb) == before


def test_one_sources_use_is_split_off_and_then_needs_an_id_or_a_source(kb):
    kb.split("Harl", "Harl", source="letters")
    assert entity(kb, "Harl", "atlas") == entity(kb, "Harl", "almanac") != entity(kb, "Harl", "letters")
    with pytest.raises(InputError, match="2 meanings") as refusal:
        kb.merge("Harl", "Edwin Sarn")
    assert entity(kb, "Harl", "letters") in str(refusal.value)

    kb.merge(entity(kb, "Harl", "letters"), "Edwin Sarn")
    kb.ingest([Triple("Harl", "writes", "sonnets", "letters")])
    for full in (False, True):
        kb.resolve(full=full)
        assert entity(kb, "Edwin Sarn") == entity(kb, "Harl", "letters") != entity(kb, "Harl", "atlas")
    check_invariants(kb)


def test_merging_one_use_leaves_the_other_uses_alone(kb):
    kb.merge("Harl", "Edwin Sarn", source="letters")
    kb.merge("Edwin Sarn", "he", source="menu")
    assert entity(kb, "Edwin Sarn") == entity(kb, "Harl", "letters") == entity(kb, "he", "menu")
    assert entity(kb, "Edwin Sarn") not in {entity(kb, "Harl", "atlas"), entity(kb, "he", "guide")}


def test_an_inverse_merge_makes_one_fact_of_two(kb):
    kb.merge("has", "belong to", relation=True, inverse=True)
    assert [fact.triples for fact in kb.show("Port Quay")[0].facts] == [2]


def test_contradictions_are_refused_with_the_decisions_at_fault(kb):
    chain = [kb.merge("Harl", "Port Quay"), kb.merge("Port Quay", "Edwin Sarn")]
    with pytest.raises(InputError, match="contradict") as refusal:
        kb.split("Edwin Sarn", "Harl")
    assert all(id_ in str(refusal.value) for id_ in chain)
    kb.merge("exports", "ships", relation=True)
    with pytest.raises(InputError, match="contradict"):
        kb.merge("ships", "exports", relation=True, inverse=True)
    assert kb.status().decisions == 3


def test_decisions_are_exported_and_imported(kb, tmp_path):
    kb.split("Harl", "Harl", source="letters")
    kb.merge("Edwin Sarn", "he", source="menu")
    kb.merge("has", "belong to", relation=True, inverse=True)
    before, rows = outcome(kb)[:3], list(kb.rows("decisions"))
    kb.export("decisions", tmp_path / "decisions.csv")
    kb.withdraw(*(row["id"] for row in rows))
    assert kb.import_decisions(tmp_path / "decisions.csv") == 3
    assert (outcome(kb)[:3], list(kb.rows("decisions"))) == (before, rows)


def test_explain_gives_the_path_or_what_keeps_two_apart(kb):
    kb.merge("Harl", "Port Quay")
    joined = kb.explain("HARL", "Port Quay")
    assert [(edge.a, edge.b, edge.method) for edge in joined.edges] == [
        ("HARL", "Harl", "default"),
        ("Harl", "Port Quay", "user"),
    ]
    assert joined.together
    assert joined.edges[0].evidence

    kb.ingest([("Pier 4", "faces", "north"), ("Pier 5", "faces", "north"), ("Harl", "does not export", "tin")])
    vetoed = kb.explain("Pier 4", "Pier 5")
    assert (vetoed.together, vetoed.shared_facts) == (False, ["_ faces north"])
    assert vetoed.edges[0].veto
    assert kb.explain("exports", "does not export", relation=True).edges[0].veto
    decision = kb.split("Harl", "HARL")
    assert decision in " ".join(kb.explain("HARL", "Harl").decisions)


def test_an_answered_doubt_is_not_asked_again(kb):
    first, *_ = kb.review()
    (kb.split if first.together else kb.merge)(first.a.id, first.b.id)
    assert kb.explain(first.a.id, first.b.id).together != first.together
    assert {first.a.name, first.b.name} not in [{doubt.a.name, doubt.b.name} for doubt in kb.review(500)]
