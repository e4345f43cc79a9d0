"""In a database that another tool uses too."""

import re

import pytest

from okbgraph import InputError, StoreError, Triple
from okbgraph.cli import sharing
from okbgraph.store import erase, journal, labels
from okbgraph.store.queries import FOLDER, PLAIN_LABELS, query_text, with_labels_spelled_out

UNIQUE_NAMES = "CREATE CONSTRAINT theirs FOR (n:Entity) REQUIRE n.name IS UNIQUE"
FIRST = [Triple("Harl", "exports", "wool", "a"), Triple("HARL", "borders", "Vey", "b")]
SECOND = [Triple("Orm", "imports", "wool", "c")]


@pytest.fixture
def kb(kb):
    yield kb
    kb._session.connection().define("sharing/drop_constraint", name="theirs")
    kb._session.connection().define("schema/drop_index", name="theirs")


def labels_of_ours(kb):
    rows = kb.query("MATCH (n:OkbEntity|OkbPhrase|OkbRelation|OkbPredicate) RETURN DISTINCT labels(n) AS labels")
    return {frozenset(row["labels"]) for row in rows}


KINDS = ("Entity", "Phrase", "Relation", "Predicate")
ONLY_OKB = {frozenset([f"Okb{kind}"]) for kind in KINDS}
BOTH = {frozenset([kind, f"Okb{kind}"]) for kind in KINDS}


def test_no_query_depends_on_a_plain_label():
    plain = re.compile(rf"[:|&!]({'|'.join(PLAIN_LABELS)})\b")
    names = [f"{file.parent.name}/{file.stem}" for file in FOLDER.rglob("*.cypher")]
    assert [name for name in names if plain.search(query_text(name, plain_labels=False))] == ["sharing/node_counts"]


def test_only_a_plain_word_is_spelled_out_as_a_label():
    text = "MATCH (n:$($label))"
    assert with_labels_spelled_out(text, {"label": "OkbEntity"}) == "MATCH (n:`OkbEntity`)"
    assert with_labels_spelled_out(text, {"label": "a`) DELETE n //"}) == text


def test_a_new_store_beside_another_tool_takes_only_its_own_labels_and_says_so_once(kb, capsys):
    for theirs, undo in (
        (UNIQUE_NAMES, "DROP CONSTRAINT theirs"),
        ("CREATE FULLTEXT INDEX theirs FOR (n:Episode|Entity) ON EACH [n.name]", "DROP INDEX theirs"),
    ):
        kb.query(theirs, write=True)
        assert kb.labels() == "okb"
        kb.query(undo, write=True)
    assert kb.labels() == "plain"
    kb.query("CREATE (:Category {name: 'cloth'})", write=True)
    kb.ingest(FIRST, embeddings=False)
    kb.ingest(SECOND)
    assert capsys.readouterr().err.count("only their Okb labels") == 1
    assert labels_of_ours(kb) == ONLY_OKB


def test_a_later_collision_names_the_switch_which_mends_it(kb, capsys, monkeypatch):
    kb.ingest(FIRST, embeddings=False)
    assert (kb.labels(), labels_of_ours(kb), capsys.readouterr().err) == ("plain", BOTH, "")
    kb.query(UNIQUE_NAMES, write=True)
    kb.query("CREATE (:Entity {name: 'Orm'})", write=True)
    monkeypatch.setattr(journal, "BATCH", 1)  # The refused write stays in the journal.
    with pytest.raises(StoreError, match="okbgraph labels okb"):
        kb.ingest(SECOND)
    assert "the constraint theirs on Entity" in capsys.readouterr().err

    monkeypatch.setattr(labels, "BATCH", 2)
    assert kb.labels("okb") == "okb"
    kb.ingest(SECOND)
    assert (labels_of_ours(kb), kb.status().facts) == (ONLY_OKB, 3)
    with pytest.raises(StoreError, match="keep only their Okb labels"):
        kb.labels("plain")
    assert (kb.labels(), labels_of_ours(kb)) == ("okb", ONLY_OKB)

    kb.query("DROP CONSTRAINT theirs", write=True)
    assert (kb.labels("plain"), labels_of_ours(kb)) == ("plain", BOTH)
    capsys.readouterr()
    kb._session._collisions_told.clear()
    kb.resolve()
    assert capsys.readouterr().err == ""
    with pytest.raises(InputError, match="`plain` or `okb`"):
        kb.labels("both")


def test_the_next_writer_finishes_an_interrupted_switch(kb, graph):
    kb.ingest(FIRST, embeddings=False)
    graph.write("sharing/set_label_choice", labels="okb", relabelling=True, accepted=[])
    kb.ingest(SECOND)
    assert labels_of_ours(kb) == ONLY_OKB


def test_erase_asks_and_leaves_the_rest_as_it_was(kb, graph, monkeypatch):
    def everything():
        nodes = kb.query("MATCH (n) RETURN labels(n), n, [(n)-[r]->() | [type(r), r]] ORDER BY n.name")
        return nodes, graph.read("sharing/indexes"), graph.read("sharing/constraints")

    kb.query(UNIQUE_NAMES, write=True)
    kb.query("CREATE (:Entity {name: 'Harl'})-[:FACT {id: 'f'}]->(:Okbar {name: 'Vey'})", write=True)
    nodes, *schema = everything()
    theirs = [[row for row in rows if not row[0].startswith("okb_")] for rows in schema]
    kb.ingest(FIRST, embeddings=False)
    kb.query("MATCH (n:Entity), (e:OkbEntity {name: 'wool'}) CREATE (n)-[:SELLS]->(e), (:OkbYetToCome)", write=True)
    monkeypatch.setattr("builtins.input", lambda: "no")
    with pytest.raises(InputError, match="Nothing was erased"):
        sharing.erase(kb)
    assert (kb.status().triples, kb.erase(dry_run=True).outside_edges) == (2, 1)

    graph.write("sharing/begin_erasing")
    with pytest.raises(StoreError, match="partly erased"):
        kb.status()
    monkeypatch.setattr(erase, "BATCH", 1)
    monkeypatch.setattr(erase, "_NODES_AT_ONCE", 2)
    monkeypatch.setattr("builtins.input", lambda: "yes")
    sharing.erase(kb)
    assert everything() == (nodes, *theirs)
    assert kb.status().format_version is None
