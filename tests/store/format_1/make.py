"""Writes stores.json.xz: stores of format version 1, node by node, with what their own release exported.

Run it from the repository's root, with the Python of an environment that has okbgraph at commit 581e158.
"""

import json
import lzma
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import okbgraph
from okbgraph.store import journal

EXAMPLES = Path("examples")
TABLES = ("triples", "entities", "predicates", "facts", "rules", "beliefs", "decisions")
LATER = [
    okbgraph.Triple("M. Curie", "was born in", "Warsaw", source="notes/1", subject_type="person", object_type="city"),
    okbgraph.Triple("Warsaw", "lies on", "the Vistula", source="atlas/poland", confidence=0.99),
    okbgraph.Triple("Warsaw", "is a", "city"),
]
INTERRUPTED = [
    okbgraph.Triple("Lise Meitner", "born in", "Vienna", source="notes/2", subject_type="person", object_type="city"),
    okbgraph.Triple("Vienna", "was the birthplace of", "lise meitner", source="notes/2"),
]


class Killed(BaseException):
    pass


def dumped(kb):
    with kb._session.graph.session() as session:
        nodes = session.run("MATCH (n) RETURN elementId(n), labels(n), properties(n)").values()
        edges = session.run("MATCH (a)-[e]->(b) RETURN elementId(a), type(e), elementId(b), properties(e)").values()
        schema = session.run("SHOW INDEXES YIELD * WHERE name STARTS WITH 'okb' RETURN name, createStatement").values()
    number = {node[0]: at for at, node in enumerate(nodes)}
    return {
        "schema": dict(schema),
        "nodes": [node[1:] for node in nodes],
        "edges": [[number[a], type_, number[b], properties] for a, type_, b, properties in edges],
        "exports": {table: list(kb.rows(table)) for table in TABLES},
    }


def die_before(query):
    """Every write goes through the journal, and the writer dies with this query's step next in it."""
    run_once = journal._run_once

    def dying(graph, number, steps):
        if steps and steps[0].query == query:
            raise Killed
        run_once(graph, number, steps)

    return patch.multiple(journal, _bounded=lambda plan: ([step] for step in plan), _run_once=dying)


def stores(kb):
    kb.ingest(EXAMPLES / "triples.tsv", embeddings=False)
    kb.ingest(LATER)
    kb.merge("the Vistula", "Neptune")
    kb.merge("It", "Voyager 2", source="encyclopedia/voyager")
    kb.split("Madame Curie", "Marie Curie")
    kb.split("Paris", "Paris", source="encyclopedia/esa")
    kb.merge("lies on", "is the capital of", relation=True, inverse=True)
    kb.split("BORN_IN", "was born in", relation=True)
    kb.train(EXAMPLES / "gold.tsv")
    kb.refine(EXAMPLES / "ontology.tsv")
    kb.link(EXAMPLES / "reference")
    yield "resolved", dumped(kb)
    with die_before("write/create_entities"), suppress(Killed):
        kb.ingest(INTERRUPTED)
    yield "killed writing entities", dumped(kb)
    with die_before("write/put_relations"), suppress(Killed):
        kb.resolve()
    yield "killed writing predicates", dumped(kb)


if __name__ == "__main__":
    with TemporaryDirectory() as folder, okbgraph.open(folder + "/store", workers=1) as kb:
        try:
            text = json.dumps(dict(stores(kb)), default=lambda packed: {"hex": packed.hex()})
        finally:
            kb.db.stop()
    Path(__file__).with_name("stores.json.xz").write_bytes(lzma.compress(text.encode()))
