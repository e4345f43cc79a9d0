"""neo4j-graphrag's FuzzyMatchResolver without a server: its scorer, threshold and merge sets, on nodes of one type.

Its own loop calls the scorer from Python for every pair. Here RapidFuzz's `cdist` first passes over those far below the
threshold, and the merges that APOC would make are replayed on a list.
"""

import inspect
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from neo4j_graphrag.components.resolver import FuzzyMatchResolver
from rapidfuzz import fuzz, process, utils

THRESHOLD = inspect.signature(FuzzyMatchResolver.__init__).parameters["similarity_threshold"].default


def similar_pairs(names: list[str]) -> Iterator[set[int]]:
    cleaned = [utils.default_process(name) for name in names]
    for a, name in enumerate(names):
        near = process.cdist([cleaned[a]], cleaned[a + 1 :], scorer=fuzz.WRatio, score_cutoff=100 * THRESHOLD - 1)
        for b in (a + 1 + near[0].nonzero()[0]).tolist():
            if FuzzyMatchResolver.compute_similarity(None, name, names[b]) >= THRESHOLD:
                yield {a, b}


def survivors(names: list[str]) -> list[int]:
    """Merge sets may overlap, and a node that one has merged away is not found by the next."""
    merged_into: dict[int, int] = {}
    for members in FuzzyMatchResolver._consolidate_sets(list(similar_pairs(names))):
        if left := sorted(members - merged_into.keys()):
            merged_into |= dict.fromkeys(left[1:], left[0])
    found: list[int] = []
    for node in range(len(names)):
        found.append(found[merged_into[node]] if node in merged_into else node)
    return found


def main() -> None:
    of_type = defaultdict(list)
    for id_, name, type_ in json.loads(Path("input.json").read_bytes()):
        of_type[type_].append((id_, name))
    entity: dict[str, str] = {}
    for nodes in of_type.values():
        kept = survivors([name for _, name in nodes])
        entity |= {id_: nodes[survivor][0] for (id_, _), survivor in zip(nodes, kept, strict=True)}
    Path("result.json").write_text(json.dumps({"entity": entity}), encoding="utf-8")


if __name__ == "__main__":
    main()
