"""Print a dump's merges for reading: python -m benchmarks.noun_audit FILE"""

import argparse
import random
from pathlib import Path

from benchmarks.refine_store import loaded

_MERGES = "MATCH (a:Phrase)-[edge:SAME_AS]->(b:Phrase) RETURN a.name AS a, b.name AS b, edge.score AS score"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dump", type=Path, help="any file that `okbgraph ingest` reads")
    with loaded(parser.parse_args().dump) as kb:
        merges = sorted((*sorted((row["a"], row["b"])), row["score"]) for row in kb.query(_MERGES))
        clusters = sorted((row["aliases"] for row in kb.rows("entities")), key=lambda names: (-len(names), names))
    print(f"100 of {len(merges)} merges")
    for a, b, score in random.Random(0).sample(merges, min(100, len(merges))):
        print(f"{score:.2f}\t{a}\t{b}")
    print("The 20 largest clusters")
    for names in clusters[:20]:
        print(*names, sep=" | ")


if __name__ == "__main__":
    main()
