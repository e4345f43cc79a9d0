from okbgraph import Triple
from okbgraph.store.relations import read_relation_doubts


def predicates(kb):
    return {(row["relation"], row["object"]): (row["predicate_id"], row["inverse"]) for row in kb.rows("triples")}


def doubted(kb):
    return [{a, b} for a, b, _, _ in read_relation_doubts(kb._session.graph)]


def test_ingests_merge_explain_and_doubt_as_a_full_resolve_does(kb):
    known = [(f"Unit {n}", "counts", f"Item {n}") for n in range(12)]
    kb.ingest(
        [
            *known,
            ("Ulla Strand", "bought", "Kiln Works"),
            ("Orm Vey", "collaborates with", "Fen Club"),
            ("landslides", "caused", "by thaw"),
            ("Marsh Hall", "describes", "tapestry"),
        ]
    )
    passive = predicates(kb)["caused", "by thaw"]
    assert passive[1]
    kb.ingest(
        [
            ("Brill Foods", "PURCHASED", "Arden Dairy"),
            ("Orm Vey", "worksWith", "Fen Club"),
            ("frost", "caused", "cracks"),
            Triple("mosaic", "is depicted by", "Reed House", source="catalogue"),
        ]
    )
    found = predicates(kb)
    assert found["bought", "Kiln Works"] == found["PURCHASED", "Arden Dairy"]
    assert found["collaborates with", "Fen Club"] == found["worksWith", "Fen Club"]
    assert (found["caused", "by thaw"], found["caused", "cracks"]) == (passive, (passive[0], False))
    assert {"describes", "is depicted by"} in doubted(kb)

    why = kb.explain("collaborates with", "worksWith", relation=True)
    assert why.shared_facts == ["Orm Vey | collaborates with | Fen Club, and Orm Vey | worksWith | Fen Club"]
    assert any("'collaborate'" in reason and weight > 0 for reason, weight in why.edges[0].evidence.items())
    assert 0.3 < kb.explain("describes", "is depicted by", relation=True).edges[0].score < 0.7

    doubts = doubted(kb)
    kb.resolve(full=True)
    assert predicates(kb) == found
    assert all(pair in doubts for pair in doubted(kb))
    kb.forget(source="catalogue")
    assert {"describes", "is depicted by"} not in doubted(kb)
