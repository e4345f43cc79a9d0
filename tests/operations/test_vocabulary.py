import pytest

from okbgraph import InputError

TERMS = "name,aliases\nCommon quince,Cydonia|golden apple|marmelo\nMedlar,Mespilus\n"


def entities(kb):
    return {row["name"]: set(row["aliases"]) for row in kb.rows("entities") if len(row["aliases"]) > 1}


def stored_aliases(graph):
    with graph.session() as session:
        return session.run("MATCH (n:OkbAlias) RETURN count(n)").single()[0]


def test_a_vocabulary_is_kept_replaced_and_taken_out(kb, graph, tmp_path):
    (terms := tmp_path / "terms.csv").write_text(TERMS)
    (bad := tmp_path / "bad.csv").write_text("id,alias\n1,Cydonia\n1,Mespilus\n,x\n")
    kb.resolve(method="exact")
    kb.ingest([(name, "grows in", f"orchard {at}") for at, name in enumerate(["Cydonia", "golden apple", *"MNOPQR"])])
    with pytest.raises(InputError, match="resolve --full"):
        kb.resolve(aliases=terms)
    kb.resolve(full=True, aliases=terms)
    assert entities(kb) == {"Common quince": {"Cydonia", "golden apple"}}

    kb.ingest([("The Marmelo", "is", "sour"), ("mespilus", "is", "soft")])
    assert entities(kb) == {"Common quince": {"Cydonia", "golden apple", "The Marmelo"}}
    assert kb.show("medlar")[0].aliases == ["mespilus"]
    assert kb.explain("Cydonia", "The Marmelo").reason.endswith("under 'Common quince'.")
    assert "Your vocabulary keeps them apart" in kb.explain("Cydonia", "mespilus").reason

    with pytest.raises(InputError, match=r"bad\.csv, line 4"):
        kb.resolve(full=True, aliases=[terms, bad])
    status = kb.status()
    assert (status.vocabulary, status.pending) == ("2 entries with 6 names, from terms.csv", False)

    # Files that number their entries do not share them.
    bad.write_text("id,alias\n1,Cydonia\n1,Mespilus\n")
    terms.write_text("id,alias\n1,marmelo\n1,golden apple\n")
    kb.resolve(full=True, aliases=[terms, bad], lexicon=False)
    assert entities(kb) == {"Cydonia": {"Cydonia", "mespilus"}, "marmelo": {"The Marmelo", "golden apple"}}
    assert (stored_aliases(graph), kb.status().lexicon) == (4, False)

    kb.resolve(full=True, aliases=[])
    assert (entities(kb), kb.status().vocabulary, stored_aliases(graph)) == ({}, None, 0)
