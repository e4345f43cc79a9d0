"""Stores that the release of format version 1 wrote (see format_1/make.py), opened with today's code."""

import json
import lzma
from collections import defaultdict
from pathlib import Path

import pytest

from okbgraph.store import journal
from okbgraph.store.ids import spelling_key
from okbgraph.store.schema import FORMAT_VERSION, await_indexes
from tests.support.invariants import check_invariants, entity_of_ends

STORES = json.loads(
    lzma.decompress((Path(__file__).parent / "format_1/stores.json.xz").read_bytes()),
    object_hook=lambda value: bytes.fromhex(value["hex"]) if value.keys() == {"hex"} else value,
)
NODES = "UNWIND $rows AS row CREATE (n:{}) SET n = row[1] RETURN row[0], elementId(n)"
EDGES = """UNWIND $rows AS row MATCH (a), (b) WHERE elementId(a) = row[0] AND elementId(b) = row[1]
           CREATE (a)-[e:{}]->(b) SET e = row[2]"""


def restore(graph, name):
    """Put the store into the empty server, with its own indexes and no others. Returns its release's exports."""
    store, nodes, edges, element = STORES[name], defaultdict(list), defaultdict(list), {}
    with graph.session() as session:
        indexes = session.run("SHOW INDEXES YIELD * WHERE name STARTS WITH 'okb' RETURN name, owningConstraint")
        present = dict(indexes.values())
        for index in present.keys() - store["schema"].keys():
            session.run(f"DROP {'CONSTRAINT' if present[index] else 'INDEX'} {index}").consume()
        for index in store["schema"].keys() - present.keys():
            session.run(store["schema"][index]).consume()
        for number, (labels, properties) in enumerate(store["nodes"]):
            nodes[":".join(labels)].append((number, properties))
        for labels, rows in nodes.items():
            element.update(session.run(NODES.format(labels), rows=rows).values())
        for a, type_, b, properties in store["edges"]:
            edges[type_].append((element[a], element[b], properties))
        for type_, rows in edges.items():
            session.run(EDGES.format(type_), rows=rows).consume()
    await_indexes(graph)
    return store["exports"]


def assert_unchanged(kb, table, released, columns=None):
    def listed(rows):
        return sorted(json.dumps([row[column] for column in columns or released[0]]) for row in rows)

    assert listed(kb.rows(table)) == listed(released), table


def assert_decisions_hold(kb):
    row = {(row["subject"], row["relation"], row["object"]): row for row in kb.rows("triples")}
    river, capital = row["Warsaw", "lies on", "the Vistula"], row["Warsaw", "is the capital of", "Poland"]
    voyager = row["Voyager 2", "flew past", "Neptune"]
    born = row["Marie Curie", "was born in", "Warsaw"]
    assert river["object_id"] == voyager["object_id"]
    assert row["It", "flew past", "Uranus"]["subject_id"] == voyager["subject_id"]
    assert row["Madame Curie", "discovered", "radium"]["subject_id"] != born["subject_id"]
    paris = row["Paris", "is the capital of", "France"]["subject_id"]
    assert row["European Space Agency", "is based in", "Paris"]["object_id"] != paris
    assert (river["predicate_id"], river["inverse"]) == (capital["predicate_id"], not capital["inverse"])
    assert row["Einstein", "BORN_IN", "Ulm"]["predicate_id"] != born["predicate_id"]


def test_it_opens_unchanged_and_the_next_ingest_resolves_it_anew(kb, graph, capsys):
    released = restore(graph, "resolved")
    for table, rows in released.items():
        assert_unchanged(kb, table, rows)
    status = kb.status()
    assert (status.format_version, status.pending, status.model) == (FORMAT_VERSION, True, "built-in")
    assert "Marie Skłodowska Curie" in kb.show("Marie Curie")[0].aliases
    assert kb.explain("Einstein", "Albert Einstein").together
    assert "decision" in kb.explain("Madame Curie", "Marie Curie").reason
    assert kb.explain("born in", "was born in", relation=True).together
    assert all(doubt.a.triples and doubt.b.triples for doubt in kb.review())
    before = entity_of_ends(kb)

    kb.ingest([("Otto Hahn", "was born in", "Frankfurt")])
    kb.ingest([("Otto Hahn", "died in", "Göttingen")])
    assert capsys.readouterr().err.count("okbgraph train` learned") == 1
    after = entity_of_ends(kb)
    assert len(after) == len(before) + 4
    assert sum(after[end] == entity for end, entity in before.items()) >= 0.85 * len(before)
    assert not kb.status().pending
    assert_unchanged(kb, "decisions", released["decisions"])
    assert_decisions_hold(kb)
    check_invariants(kb)


def test_its_loads_and_sources_can_be_forgotten_at_once(kb, graph):
    restore(graph, "resolved")
    assert kb.forget(load=2) == 2
    assert [row["confidence"] for row in kb.rows("triples") if row["relation"] == "lies on"] == [0.92]
    assert kb.forget(source="encyclopedia/einstein") == 3
    check_invariants(kb)


@pytest.mark.parametrize("name", ["killed writing entities", "killed writing predicates"])
def test_a_write_that_its_release_left_half_done_is_finished(kb, graph, name):
    released = restore(graph, name)
    assert journal.is_unfinished(graph)
    assert kb.status().pending
    kb.resolve()
    assert_unchanged(kb, "triples", released["triples"], ["id", "subject", "relation", "object", "confidence"])
    assert set(kb.show("Lise Meitner")[0].aliases) == {"Lise Meitner", "lise meitner"}
    assert not kb.status().pending
    assert_decisions_hold(kb)
    check_invariants(kb)


@pytest.mark.parametrize("is_back", [False, True])
def test_a_phrase_that_version_1_retired_along_with_a_relation_gets_its_triples_back(kb, graph, is_back):
    kb.ingest([("Wren Oake", "keeps", "bees"), ("owner", "pays", "rent")], embeddings=False)
    graph.write("write/retire", rows=[[spelling_key("owner"), None]])
    assert kb.status().triples == 1
    if is_back:
        kb.ingest([("owner", "signs", "lease")], resolve=False)
    graph.write("state/set_format_version", version=1)
    kb.resolve()
    assert [row["subject"] for row in kb.rows("triples")].count("owner") == 1 + is_back
    assert [row["name"] for row in kb.rows("entities")].count("owner") == 1
    check_invariants(kb)
