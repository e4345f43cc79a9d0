"""What a large vocabulary costs: python -m benchmarks.vocabulary STORE [--aliases N]

Empties nothing: give a new folder. Prints the seconds of a small ingest before and after the vocabulary is loaded.
"""

import argparse
import resource
import tempfile
import time
from pathlib import Path

import okbgraph

_NAMES_OF_AN_ENTRY = 5


def name(number: int) -> str:
    return f"compound {number * 2654435761 % 2**32:x}"


def timed_ingest(kb: okbgraph.KnowledgeBase, first: int, size: int) -> float:
    start = time.perf_counter()
    kb.ingest([(name(n), "binds", f"receptor {n // 3}", f"paper {n // 10}") for n in range(first, first + size)])
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--aliases", type=int, default=1_000_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, okbgraph.open(arguments.store) as kb:
        table = Path(folder) / "aliases.tsv"
        with table.open("w", encoding="utf-8") as file:
            file.write("id\talias\n")
            file.writelines(f"C{n // _NAMES_OF_AN_ENTRY}\t{name(n)}\n" for n in range(arguments.aliases))
        timed_ingest(kb, 0, 2000)
        before = min(timed_ingest(kb, first, 50) for first in (2000, 2050, 2100))
        peak, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
        kb.resolve(full=True, aliases=table)
        load, grown = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak
        after = min(timed_ingest(kb, first, 50) for first in (2152, 2202, 2252))
    print(f"{arguments.aliases:,} aliases and a full resolve: {load:.0f} s, and {grown / 1024:.0f} MB more at the peak")
    print(f"50 more triples: {before:.1f} s without the vocabulary, {after:.1f} s with it")


if __name__ == "__main__":
    main()
