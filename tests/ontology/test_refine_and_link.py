from pathlib import Path

import pytest

from okbgraph.core.errors import InputError

EXAMPLES = Path(__file__).parents[2] / "examples"
ONTOLOGY, REFERENCE = EXAMPLES / "ontology.tsv", EXAMPLES / "reference"


def table(path, *rows):
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return path


def load(kb, tmp_path, *rows):
    kb.ingest(table(tmp_path / "triples.tsv", ("subject", "relation", "object", "confidence"), *rows), embeddings=False)


def beliefs(kb):
    rows = list(kb.rows("beliefs"))
    by_statement = {(row["subject"], row["relation"], row["object"]): row for row in rows}
    assert len(by_statement) == len(rows)
    return by_statement


def values(kb, cypher):
    return sorted(tuple(row.values()) for row in kb.query(cypher))


def stored_triples(kb):
    return values(kb, "MATCH (s)-[t:TRIPLE]->(o) RETURN t.id, s.id, o.id, properties(t)")


def links(kb):
    return dict(values(kb, "MATCH (p:Phrase)-[:LINKS_TO]->(r:Reference) RETURN p.name, r.id"))


def test_refine_cleans_infers_and_replaces_its_results(kb, tmp_path):
    load(
        kb,
        tmp_path,
        ("Kyrgyzstan", "is a", "bird", 0.7),
        ("Bishkek", "is the capital of", "Kyrgyz Republic", 0.97),
        ("Osh", "is a", "city", 0.9),
    )
    kb.merge("Kyrgyzstan", "Kyrgyz Republic")
    with pytest.raises(InputError, match="no beliefs yet"):
        beliefs(kb)
    before = stored_triples(kb)
    summary = kb.refine(ONTOLOGY)
    found = beliefs(kb)
    assert not found["Kyrgyzstan", "is a", "bird"]["accepted"]
    assert "disjoint(animal, place)" in found["Kyrgyzstan", "is a", "bird"]["lowered_by"]
    assert found["Bishkek", "is the capital of", "Kyrgyz Republic"]["accepted"]
    assert found["Bishkek", "is a", "city"]["inferred"]
    assert (summary.facts, summary.accepted, summary.inferred) == (3, 2, len(found) - 3)
    inferred = values(kb, "MATCH (x:Entity)-[f:INFERRED_FACT]->(y) RETURN x.aliases, f.predicate, y.name, y:Entity")
    assert (["Bishkek"], "is a", "city", True) in inferred
    assert any("Kyrgyzstan" in aliases and rest == ["is a", "country", False] for aliases, *rest in inferred)

    kb.refine(ONTOLOGY)
    assert beliefs(kb) == found
    kb.refine(table(tmp_path / "other.tsv", ("axiom", "left", "right"), ("disjoint", "lake", "river")))
    assert [(row["accepted"], row["lowered_by"]) for row in beliefs(kb).values()] == [(True, None)] * 3
    assert values(kb, "MATCH (c:Category) RETURN c.name") == []
    assert stored_triples(kb) == before


def test_a_wrong_merge_of_classes_lends_no_belief_and_a_changed_fact_has_none(kb, tmp_path):
    load(kb, tmp_path, ("Osh", "is a", "city", 0.9), ("Osh", "is a", "country", 0.05), ("wren", "is a", "bird", 0.8))
    kb.merge("city", "country")
    kb.refine(ONTOLOGY)
    found = beliefs(kb)
    assert [found["Osh", "is a", kind]["accepted"] for kind in ("city", "country")] == [True, False]
    load(kb, tmp_path, ("wren", "is a", "bird", 0.99))
    assert beliefs(kb)["wren", "is a", "bird"]["belief"] is None


def test_labels_are_obeyed_and_checked(kb, tmp_path):
    with pytest.raises(InputError, match="no triples"):
        kb.refine(ONTOLOGY)
    kb.ingest(EXAMPLES / "noisy-triples.tsv", embeddings=False)
    kb.refine(ONTOLOGY, labels=EXAMPLES / "labels.tsv")
    found = beliefs(kb)
    assert found["Warsaw", "is a", "city"]["accepted"]
    assert not found["Marie Curie", "was born in", "Paris"]["accepted"]
    header = "subject", "relation", "object", "true"
    for rows, message in [
        ([("a", "b", "c", 1)], "No label in"),
        ([("Warsaw", "is a", "city", "perhaps")], "line 2"),
        ([("Warsaw", "is a", "city", 1), ("Warsaw", "is a", "city", 0)], "opposite label"),
    ]:
        with pytest.raises(InputError, match=message):
            kb.refine(ONTOLOGY, labels=table(tmp_path / "labels.tsv", header, *rows))
    assert beliefs(kb) == found


def test_link_links_maps_and_replaces_its_results(kb, tmp_path):
    kb.ingest(EXAMPLES / "triples.tsv", embeddings=False)
    kb.query("CREATE (:Reference {id: 'Warsaw', theirs: true})", write=True)
    before = stored_triples(kb)
    summary = kb.link(REFERENCE)
    found = links(kb)
    assert (found["Warsaw"], found["Rosetta"]) == ("Warsaw", "Rosetta_(spacecraft)")
    assert "radium" not in found
    assert summary.references == len(set(found.values()))
    born = next(row for row in kb.rows("triples") if row["subject"] == "Pierre Curie" and row["object"] == "Paris")
    assert (born["subject_link"], born["object_link"]) == ("Pierre_Curie", "Paris")
    mapped = (
        "MATCH (p:Predicate) WHERE p.reference_relation IS NOT NULL RETURN p.reference_relation, p.reference_inverse"
    )
    assert values(kb, mapped) == [("birthPlace", False)]

    table(tmp_path / "aliases.tsv", ("alias", "id"), ("Warsaw", "Q270"))
    kb.link(tmp_path)
    assert links(kb) == {"Warsaw": "Q270"}
    assert values(kb, "MATCH (r:Reference) RETURN r.id, r.theirs") == [("Q270", None), ("Warsaw", True)]
    assert values(kb, mapped) == []
    assert stored_triples(kb) == before
