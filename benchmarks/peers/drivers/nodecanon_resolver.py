"""nodecanon: its Resolver on a graph in memory. Resolving includes loading its model, as it does for its users."""

import json
import time
from pathlib import Path

from nodecanon import KGEdge, KGGraph, KGNode, Resolver


def build(triples: list[list[str]]) -> KGGraph:
    names = {name for subject, _, object_ in triples for name in (subject, object_)}
    return KGGraph(
        nodes=[KGNode(id=name, name=name) for name in sorted(names)],
        edges=[KGEdge(source_id=s, relation=r, target_id=o) for s, r, o in triples],
    )


def main() -> None:
    triples = json.loads(Path("triples.json").read_bytes())
    start = time.perf_counter()
    graph = build(triples)
    loaded = time.perf_counter()
    resolved = Resolver().resolve(graph)
    seconds = {"load_seconds": loaded - start, "resolve_seconds": time.perf_counter() - loaded}
    entity = {node.id: node.id for node in graph.nodes}
    # Last merge first: the second pass may absorb a node that the first one kept.
    for merge in reversed(resolved.merge_records):
        entity |= dict.fromkeys(merge.merged_ids, entity[merge.canonical_id])
    Path("result.json").write_text(json.dumps(seconds | {"entity": entity}), encoding="utf-8")


if __name__ == "__main__":
    main()
