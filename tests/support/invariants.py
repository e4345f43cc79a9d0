"""The design's invariants, checked through the public graph model."""

from collections import defaultdict

import networkx as nx


def entity_of_ends(kb):
    """The entity's id for each triple's id and `subject` or `object`. None where it is not resolved."""
    return {(row["id"], end): row[f"{end}_id"] for row in kb.rows("triples") for end in ("subject", "object")}


def partition(pairs):
    """The groups of (item, cluster) pairs, whatever the clusters are called."""
    groups = defaultdict(set)
    for item, cluster in pairs:
        groups[cluster].add(item)
    return {frozenset(group) for group in groups.values()}


def entity_partition(kb):
    return partition(entity_of_ends(kb).items())


def predicate_partition(kb):
    return partition((row["id"], row["predicate_id"]) for row in kb.rows("triples"))


def outcome(kb):
    """Triples, clusters and facts, without the ids that history decides."""
    triples = {(row["id"], row["confidence"]) for row in kb.rows("triples")}
    columns = ("subject", "predicate", "object", "triples", "sources", "confidence")
    facts = sorted(repr([row[column] for column in columns]) for row in kb.rows("facts"))
    return triples, entity_partition(kb), predicate_partition(kb), facts


def check_invariants(kb):
    _check_clusters(kb, "Phrase", "SAME_AS", "Entity")
    _check_clusters(kb, "Relation", "EQUIV_REL", "Predicate")
    _check_directions(kb)
    _check_facts(kb)
    idle = kb.query("MATCH (p:OkbPhrase) WHERE NOT (p)-[:TRIPLE]-() RETURN p.name")
    assert not idle
    named = {row["id"] for row in kb.query("MATCH (:OkbPhrase)-[t:TRIPLE]->() RETURN t.relation_id AS id")}
    assert named == {row["id"] for row in kb.query("MATCH (r:OkbRelation) RETURN r.id AS id")}


def _check_clusters(kb, member, edge, cluster):
    rows = kb.query(
        f"MATCH (m:Okb{member}:{member}) RETURN m.id AS id, m.name AS name, "
        f"[(m)-[:MEMBER_OF]->(c:Okb{cluster}:{cluster}) | c.id] AS clusters, [(m)-[:{edge}]->(o) | o.id] AS others"
    )
    assert all(len(row["clusters"]) == 1 for row in rows)
    graph = nx.MultiGraph((row["id"], other) for row in rows for other in row["others"])
    graph.add_nodes_from(row["id"] for row in rows)
    components = set(map(frozenset, nx.connected_components(graph)))
    assert components == partition((row["id"], row["clusters"][0]) for row in rows)
    assert graph.number_of_edges() == len(rows) - len(components)

    names = defaultdict(set)
    for row in rows:
        names[row["clusters"][0]].add(row["name"])
    stored = [row["c"] for row in kb.query(f"MATCH (c:Okb{cluster}) RETURN c")]
    assert {c["id"]: set(c["aliases"]) for c in stored} == names
    assert all(c["name"] == c["aliases"][0] for c in stored)
    former = [id_ for c in stored for id_ in c["former_ids"]]
    assert len(former) == len(set(former) - names.keys())


def _check_directions(kb):
    assert not kb.query(
        "MATCH (p)<-[m:MEMBER_OF]-(:OkbRelation)-[e:EQUIV_REL]->()-[n:MEMBER_OF]->(p) "
        "WHERE e.inverse <> (m.inverse <> n.inverse) RETURN e"
    )
    assert not kb.query(
        "MATCH (p:OkbPredicate) WHERE NOT EXISTS { (p)<-[:MEMBER_OF {inverse: false}]-({name: p.name}) } RETURN p"
    )


def _check_facts(kb):
    gathered = defaultdict(list)
    for row in kb.rows("triples"):
        ends = (row["object_id"], row["subject_id"]) if row["inverse"] else (row["subject_id"], row["object_id"])
        gathered[ends[0], row["predicate_id"], ends[1]].append(row)
    name = {row["id"]: row["name"] for row in kb.rows("predicates")}
    expected = [
        (
            *key,
            name[key[1]],
            len(rows),
            len({row["source"] for row in rows} - {None}),
            max((row["confidence"] for row in rows if row["confidence"] is not None), default=None),
        )
        for key, rows in gathered.items()
    ]
    columns = ("subject_id", "predicate_id", "object_id", "predicate", "triples", "sources", "confidence")
    assert sorted(tuple(row[column] for column in columns) for row in kb.rows("facts")) == sorted(expected)
