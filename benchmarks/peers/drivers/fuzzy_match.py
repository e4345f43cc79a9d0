"""neo4j-graphrag: its own writer loads the graph, and FuzzyMatchResolver merges the nodes."""

import asyncio
import json
import os
import time
from pathlib import Path

import neo4j
from neo4j_graphrag.components.kg_writer import Neo4jWriter
from neo4j_graphrag.components.resolver import FuzzyMatchResolver
from neo4j_graphrag.components.types import Neo4jGraph, Neo4jNode, Neo4jRelationship

# A merge discards all names but one, and moves the edges. So an edge to each node shows where its name went.
MARK = "MATCH (node:__Entity__) CREATE (:Spelling {name: node.name})-[:SPELLS]->(node)"
TRACE = "MATCH (spelling:Spelling)-[:SPELLS]->(node) RETURN spelling.name, elementId(node)"


def load(driver: neo4j.Driver, triples: list[list[str]]) -> None:
    names = dict.fromkeys(name for subject, _, object_ in triples for name in (subject, object_))
    graph = Neo4jGraph(
        # The triples have no types, and the resolver compares only nodes of one label.
        nodes=[Neo4jNode(id=name, label="Thing", properties={"name": name}) for name in names],
        # One type is the writer's best case: it plans a query for each, and the resolver does not look at edges.
        relationships=[
            Neo4jRelationship(start_node_id=s, end_node_id=o, type="RELATED_TO", properties={"relation": r})
            for s, r, o in triples
        ],
    )
    written = asyncio.run(Neo4jWriter(driver).run(graph))
    if written.status != "SUCCESS":
        raise SystemExit(f"Neo4jWriter failed: {written.metadata}")


def main() -> None:
    # Not NEO4J_URI, which may name a database that somebody needs.
    uri, username, password = (os.environ[f"SCRATCH_NEO4J_{name}"] for name in ("URI", "USERNAME", "PASSWORD"))
    triples = json.loads(Path("input.json").read_bytes())
    with neo4j.GraphDatabase.driver(uri, auth=(username, password)) as driver:
        driver.execute_query("MATCH (node) DETACH DELETE node")
        start = time.perf_counter()
        load(driver, triples)
        result: dict[str, object] = {"load_seconds": time.perf_counter() - start}
        driver.execute_query(MARK)
        start = time.perf_counter()
        asyncio.run(FuzzyMatchResolver(driver).run())
        result["resolve_seconds"] = time.perf_counter() - start
        result["entity"] = {row[0]: row[1] for row in driver.execute_query(TRACE).records}
    Path("result.json").write_text(json.dumps(result), encoding="utf-8")


if __name__ == "__main__":
    main()
