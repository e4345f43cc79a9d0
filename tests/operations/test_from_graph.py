"""Graphs in the shapes that other tools write, read where they are."""

import pytest

from okbgraph import InputError, Triple
from okbgraph.store import foreign
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants

TEXT = "It rained. Dr. Ode Marsh directs Tide Lab. Nobody minds."
SENTENCE = "Dr. Ode Marsh directs Tide Lab."
SHAPES = {
    "neo4j-graphrag": """
        CREATE (s:__KGBuilder__:__Entity__:Person {name: 'Ode Marsh'})-[:DIRECTS]->
               (o:__KGBuilder__:__Entity__:Lab {name: 'Tide Lab'}),
               (c:__KGBuilder__:Chunk {text: $text, index: 0, embedding: [0.1, 0.2]})-[:FROM_DOCUMENT]->
               (:__KGBuilder__:Document {path: 'a.pdf'}),
               (c)-[:NEXT_CHUNK]->(:__KGBuilder__:Chunk {text: 'More.'}), (s)-[:FROM_CHUNK]->(c)<-[:FROM_CHUNK]-(o)""",
    "langchain": """
        CREATE (s:Person {id: 'Ode Marsh'})-[:DIRECTS]->(o:Lab {id: 'Tide Lab'}),
               (s)<-[:MENTIONS]-(:Document {id: '9f', source: 'a.pdf', text: $text})-[:MENTIONS]->(o)""",
    "graph builder": """
        CREATE (s:__Entity__:Person {id: 'Ode Marsh'})-[:DIRECTS]->(o:__Entity__:Lab {id: 'Tide Lab'}),
               (c:Chunk {id: '9f', text: $text})-[:PART_OF]->(:Document {fileName: 'a.pdf'})-[:FIRST_CHUNK]->(c),
               (s)<-[:HAS_ENTITY]-(c)-[:HAS_ENTITY]->(o), (c)-[:SIMILAR]->(:Chunk {id: '8e', text: 'More.'}),
               (s)-[:IN_COMMUNITY]->(:__Community__ {id: '0-1', title: 'Labs'}),
               (:Session {id: 'chat'})-[:LAST_MESSAGE]->(:Message {type: 'human', content: 'Who?'})""",
    "llamaindex": """
        CREATE (s:__Node__:__Entity__:Person {id: 'Ode Marsh', name: 'Ode Marsh'})
               -[:DIRECTS {triplet_source_id: '9f'}]->
               (o:__Node__:__Entity__:entity:Lab {id: 'Tide Lab', name: 'Tide Lab'}),
               (s)<-[:MENTIONS]-(:__Node__:Chunk {id: '9f', text: $text, file_name: 'a.pdf'})-[:MENTIONS]->(o)""",
    "lightrag": """
        CREATE (:base:Person {entity_id: 'Ode Marsh', entity_type: 'Person'})
               -[:DIRECTED {keywords: 'DIRECTS', description: $sentence, source_id: 'chunk-1', file_path: 'a.pdf'}]->
               (:base {entity_id: 'Tide Lab', entity_type: 'Lab'})""",
    "graphiti": """
        CREATE (s:Entity:Person {uuid: 'u1', name: 'Ode Marsh', group_id: ''})
               -[:RELATES_TO {uuid: 'u3', name: 'DIRECTS', fact: $sentence, episodes: ['u4']}]->
               (o:Entity:Lab {uuid: 'u2', name: 'Tide Lab', group_id: ''}),
               (e:Episodic {uuid: 'u4', name: 'a.pdf', source: 'text', content: $text}),
               (s)<-[:MENTIONS]-(e)-[:MENTIONS]->(o), (:Community {name: 'Labs', group_id: ''})-[:HAS_MEMBER]->(o)""",
}
THEIRS = "MATCH (n) WHERE none(l IN labels(n) WHERE l STARTS WITH 'Okb') RETURN labels(n), n ORDER BY elementId(n)"


def ties(kb):
    rows = kb.query("MATCH (n)-[:RESOLVED_TO]->(e) RETURN coalesce(n.tag, n.name, n.id) AS node, e.id AS entity")
    found = {row["node"]: row["entity"] for row in rows}
    assert len(rows) == len(found)
    return found


@pytest.mark.parametrize("shape", SHAPES)
def test_each_tools_graph_is_read_without_flags(kb, shape):
    kb.query(SHAPES[shape], {"text": TEXT, "sentence": SENTENCE}, write=True)
    (preview,) = kb.preview(from_graph=True)
    assert not preview.rejections
    read = [triple._replace(subject_key=None, object_key=None) for triple in preview.first]
    assert read == [Triple("Ode Marsh", "DIRECTS", "Tide Lab", "a.pdf", SENTENCE, None, None, "Person", "Lab")]


def test_labels_and_the_name_property_choose_what_is_read(kb):
    kb.query(
        "CREATE (:Pump {code: 'P1'})-[:FEEDS]->(:Tank {code: 'T1'})-[:STANDS_IN]->(:Document {id: 'Hall'})", write=True
    )
    (preview,) = kb.preview(from_graph=True)
    assert ["--name-property" in rejected.reason for rejected in preview.rejections] == [True, True]
    assert kb.preview(from_graph=True, name_property="code")[0].triples == 2
    (preview,) = kb.preview(from_graph=True, name_property="code", labels=["Pump", "Tank"])
    assert [triple[:3] for triple in preview.first] == [("P1", "FEEDS", "T1")]
    mistakes = {
        "labels are: .*Pump": {"labels": ["Pmup"]},
        "no relationship": {"labels": ["Pump"]},
        "have: code": {"name_property": "cdoe"},
        "--no-resolve": {"write_back": True, "resolve": False},
    }
    for message, options in mistakes.items():
        with pytest.raises(InputError, match=message):
            kb.ingest(from_graph=True, **options)
    with pytest.raises(InputError, match="go with --from-graph"):
        kb.ingest([("a", "b", "c")], write_back=True)


def test_a_growing_graph_is_read_once_and_its_ties_stay_true(kb, monkeypatch):
    monkeypatch.setattr(foreign, "PAGE", 2)
    kb.resolve(full=True, method="exact")
    kb.ingest(people_dump(5))
    kb.query(SHAPES["langchain"], {"text": "Ode Marsh wrote. So did Tide Lab."}, write=True)
    kb.query(
        "CREATE (:Part {name: 'valve', tag: 'v1'})-[:IN {source: 'b'}]->(:Part {name: 'pump'}),"
        "(:Part {name: 'valve', tag: 'v2'})-[:IN {source: 'c'}]->(:Part {name: 'boiler'}), (:Part {name: 'spare'})",
        write=True,
    )
    theirs = kb.query(THEIRS)
    assert kb.ingest(from_graph=True, write_back=True).added == 3
    assert kb.query(THEIRS) == theirs
    assert len(set(ties(kb).values())) == len(ties(kb)) == 6
    assert kb.ingest(from_graph=True).load is None

    kb.query(
        "MATCH (s:Person), (o:Lab), (pump:Part {name: 'pump'}) SET pump.name = 'feed pump' "
        "CREATE (s)<-[:MENTIONS]-(:Document {source: '0.pdf', text: $text})-[:MENTIONS]->(o),"
        "(:Person {id: 'O. Marsh'})-[:VISITS]->(o)",
        {"text": TEXT},
        write=True,
    )
    assert kb.ingest(from_graph=True).added == 2
    assert kb.show("pump")[0].id == ties(kb)["feed pump"]

    decision = kb.merge("O. Marsh", "Ode Marsh")
    assert ties(kb)["O. Marsh"] == ties(kb)["Ode Marsh"]
    kb.withdraw(decision)
    assert [ties(kb)[name] for name in ("O. Marsh", "Ode Marsh")] == [
        kb.show(name)[0].id for name in ("O. Marsh", "Ode Marsh")
    ]
    kb.forget(source="c")
    assert not {"v2", "boiler"} & ties(kb).keys()
    assert not kb.query("MATCH (n:OkbRetired) RETURN n")
    check_invariants(kb)

    assert kb.forget(write_back=True) == 5
    # Neo4j gives a deleted node's element id to another, which then looks like this.
    kb.query("MATCH (n {tag: 'v1'}) SET n.name = 'anvil'", write=True)
    kb.ingest(from_graph=True)
    assert kb.show("anvil")[0].aliases == ["anvil"]
    assert not ties(kb)
