"""Ids, and what users hang on them, outlive change."""

import pytest

from okbgraph import Triple
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants


@pytest.fixture
def kb(kb):
    big = [Triple("Harl", "exports", goods, "atlas") for goods in ("wool", "salt", "slate")]
    kb.ingest([*people_dump(8), *big, Triple("Port Quay", "has", "two piers", "guide")], embeddings=False)
    return kb


def id_of(kb, name):
    (meaning,) = kb.show(name)
    return meaning.id


def test_ids_survive_growth_and_a_full_resolve(kb):
    before = {row["id"] for table in ("entities", "predicates") for row in kb.rows(table)}
    kb.ingest([Triple("HARL", "exported", "tin", "almanac")])
    kb.resolve(full=True)
    assert before <= {row["id"] for table in ("entities", "predicates") for row in kb.rows(table)}


def test_the_larger_part_keeps_the_id_and_a_retired_id_follows_its_name(kb):
    big, small = id_of(kb, "Harl"), id_of(kb, "Port Quay")
    decision = kb.merge("Port Quay", "Harl")
    assert id_of(kb, "Port Quay") == id_of(kb, small) == big
    assert kb.show(big)[0].former_ids == [small]
    kb.withdraw(decision)
    assert id_of(kb, "Harl") == big
    assert id_of(kb, small) == id_of(kb, "Port Quay") != big
    check_invariants(kb)


def test_users_properties_and_edges_stay_or_pass_to_the_successor(kb):
    kb.query(
        "MATCH (big:Entity {name: 'Harl'}), (small:Entity {name: 'Port Quay'}) "
        "SET big.rank = 1, small.rank = 2, small.depth = 9 "
        "CREATE (:Note {on: 'big'})-[:ABOUT]->(big), (small)-[:`SEE ALSO` {page: 4}]->(:Note {on: 'small'})",
        write=True,
    )
    kb.merge("Port Quay", "Harl")
    kb.resolve(full=True)
    rows = kb.query("MATCH (e:Entity)-[r]-(n:Note) RETURN e.rank, e.depth, type(r), r.page, n.on ORDER BY n.on")
    assert [list(row.values()) for row in rows] == [[1, 9, "ABOUT", None, "big"], [1, 9, "SEE ALSO", 4, "small"]]


def test_a_users_edge_outlives_a_forgotten_entity(kb):
    kb.query("MATCH (e:Entity {name: 'Port Quay'}) CREATE (:Note)-[:ABOUT]->(e)", write=True)
    kb.forget(source="guide")
    assert kb.query("MATCH (:Note)-->(n) RETURN labels(n) AS labels, n.name AS name") == [
        {"labels": ["OkbRetired"], "name": None}
    ]


def test_a_predicate_never_turns_around(kb):
    (before,) = kb.show("exports")
    kb.ingest([Triple(goods, "is exported by", "Harl") for goods in ("tin", "peat", "eels", "flax")])
    for full in (False, True):
        kb.resolve(full=full)
        (after,) = kb.show("is exported by")
        assert (after.id, after.name) == (before.id, "exports")
        assert {fact.subject for fact in after.facts} == {"Harl"}


def test_a_predicate_left_with_only_backward_members_gets_a_new_id(kb):
    kb.ingest([Triple("tin", "is exported by", "Harl")])
    old = id_of(kb, "exports")
    kb.forget(source="atlas")
    (now,) = kb.show(old)
    assert (now.name, now.former_ids, now.facts[0].subject) == ("is exported by", [old], "tin")
