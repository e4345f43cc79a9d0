"""The ready queries, on a store whose clusters are fixed by decisions."""

from contextlib import closing

import pytest

import okbgraph
from okbgraph import Triple
from okbgraph.store.graph import Graph
from okbgraph.store.queries import FOLDER, query_text

AWKWARD = 'C++ "AND" (a\\b)'
TRIPLES = [
    ("Marie Curie", "discovered", "radium", "a"),
    ("Madame Curie", "discovered", "radium", "b"),
    ("radium", "was found by", "M. Curie", "c"),
    ("Marie Curie", "admired", "Pierre Curie", "a"),
    ("Pierre Curie", "admired", "Madame Curie", "b"),
    ("Marie Curie", "called herself", "Madame Curie", "b"),
    ("Marie Curie", "trusted", "Marie Curie", "b"),
    ("Mercury", "orbits", "Sun", "planets"),
    ("Mercury", "boils at", "357 degrees", "metals"),
    ("Sol", "warms", AWKWARD, "a"),
]
FOREIGN = """
CREATE (e:Entity {id: 'theirs', name: 'Marie Curie', aliases: ['theirs', 'b', 'c', 'd']})
CREATE (a:Phrase {name: 'Marie Curie'})-[:MEMBER_OF]->(e)<-[:MEMBER_OF]-(b:Phrase {name: 'Sol'})
CREATE (a)-[:SAME_AS {score: 0.1}]->(b)
WITH e MATCH (ours:OkbEntity) WHERE 'Marie Curie' IN ours.aliases
CREATE (ours)-[:FACT {id: 'theirs', predicate: 'theirs'}]->(e)
"""


@pytest.fixture(scope="module")
def explore(endpoint, empty):
    with closing(Graph(endpoint)) as graph:
        empty(graph)
        with okbgraph.open(uri=endpoint.uri, username=endpoint.username, password=endpoint.password) as kb:
            kb.ingest([Triple(s, r, o, source=source) for s, r, o, source in TRIPLES], resolve=False)
            kb.resolve(full=True, method="exact")
            kb.merge("Marie Curie", "Madame Curie")
            kb.merge("Marie Curie", "M. Curie")
            kb.merge("Sun", "Sol")
            kb.merge("discovered", "was found by", relation=True, inverse=True)
            kb.split("Mercury", "Mercury", source="metals")
            kb.query("MATCH (:Phrase {name: 'Sol'})-[same:SAME_AS]-() SET same.score = 0.6", write=True)
            kb.query(FOREIGN, write=True)

        def run(query, /, plan=False, **parameters):
            with graph.session() as session:
                result = session.run("EXPLAIN " * plan + query_text(f"explore/{query}"), parameters)
                return result.consume().plan["args"]["string-representation"] if plan else list(result)

        yield run


def test_every_query_runs_and_shows_nothing_of_other_tools(explore):
    for path in FOLDER.glob("explore/*.cypher"):
        assert "theirs" not in repr(explore(path.stem, name="Marie Curie", id="theirs")), path.name


@pytest.mark.parametrize("query", ["find", "find_fuzzy", "cluster", "neighbourhood", "facts", "fact_triples"])
def test_a_look_up_scans_nothing(explore, query):
    assert "Scan" not in explore(query, plan=True, name="Sol", id="f")


@pytest.mark.parametrize(
    ("name", "found"),
    [("madame CURIE", ["Marie Curie"]), ("Curie", []), ("Mercury", ["Mercury"] * 2), (AWKWARD, [AWKWARD]), ("", [])],
)
def test_find_takes_any_whole_alias(explore, name, found):
    entities = explore("find", name=name)
    assert len(entities) == len(found)
    assert all(alias in entity["aliases"] for alias, entity in zip(found, entities, strict=True))


@pytest.mark.parametrize(
    ("name", "aliases"),
    [("Madam Curei", ["Madame Curie"]), ("raduim", ["radium"]), (AWKWARD, [AWKWARD]), ("zebra", []), ('"(*', [])],
)
def test_find_fuzzy_forgives_typing_errors(explore, name, aliases):
    assert [row["alias"] for row in explore("find_fuzzy", name=name)] == aliases


def test_cluster_draws_the_phrases_and_their_edges(explore):
    rows = explore("cluster", name="M. Curie")
    assert {row["phrase"]["name"] for row in rows} == {"Marie Curie", "Madame Curie", "M. Curie"}
    assert sum(row["same"] is not None for row in rows) == 2


def test_neighbourhood_draws_members_and_facts(explore):
    edges = [row["path"].relationships[0] for row in explore("neighbourhood", name="Sol")]
    assert sorted(edge.get("predicate", edge.type) for edge in edges) == ["MEMBER_OF", "MEMBER_OF", "orbits", "warms"]


def test_both_ways_to_a_facts_evidence_give_exactly_its_triples(explore):
    facts = explore("facts", name="Marie Curie")
    evidence = [sorted((t["subject"], t["relation"], t["object"], t["source"]) for t in f["evidence"]) for f in facts]
    assert evidence[0] == sorted(TRIPLES[:3])
    assert sorted(evidence[1:]) == sorted([triple] for triple in TRIPLES[3:7])
    assert [sorted(tuple(row)[:4] for row in explore("fact_triples", id=fact["id"])) for fact in facts] == evidence


def test_largest_clusters_come_first(explore):
    assert [row["spellings"] for row in explore("largest_clusters")] == [3, 2]


def test_doubtful_clusters_name_their_weakest_pair(explore):
    assert [(row["score"], set(row["weakest_pair"])) for row in explore("doubtful_clusters")] == [(0.6, {"Sol", "Sun"})]


def test_homonyms(explore):
    assert [(row["spelling"], row["meanings"]) for row in explore("homonyms")] == [("Mercury", 2)]


def test_equivalent_relations_keep_their_direction(explore):
    [row] = explore("equivalent_relations")
    assert sorted([row["forward"], row["inverse"]]) == [["discovered"], ["was found by"]]
    assert row["forward"] == [row["predicate"]]
