"""Time and memory of `ingest`, beside its baselines: python -m benchmarks.speed DATA [--bare-write SCRIPT]"""

import argparse
import random
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

import okbgraph
from benchmarks import speed_dumps
from benchmarks.speed_meter import Measured, measure, measure_ingest
from okbgraph import Triple
from okbgraph.evaluation.metrics import agreement
from tests.support.invariants import entity_of_ends

PARTS = ("dump", "tenth", "plain", "shapes", "small", "batches", "peers", "tenfold")
_BATCH = 1000


def report(name: str, measured: Measured, note: str = "") -> None:
    memory = f"{measured.python_mb:,.0f} | {measured.server_mb:,.0f}"
    stages = ", ".join(f"{stage} {seconds:.1f}" for stage, seconds in measured.stages.items())
    disturbed = f"the host withheld {measured.stolen:.0%} of the cores" if measured.stolen >= 0.01 else ""
    remarks = "; ".join(filter(None, (note, disturbed, stages)))
    print(f"| {name} | {measured.seconds:.1f} | {memory} | {remarks} |", flush=True)


class Benchmark:
    def __init__(self, data: Path, work: Path, bare_write: Path | None, peers_folder: Path | None) -> None:
        self._work, self._bare_write, self._peers_folder = work, bare_write, peers_folder or work / "peers"
        self._dump, self._gold = data / "scale/tupleinf.tsv.gz", data / "nouns/reverb45k.tsv"

    def dump(self) -> None:
        if self._bare_write:
            with self._store() as kb:
                report("bare write of TupleInf", measure(kb, self._bare_write, self._dump))
        self._load_and_grow("TupleInf", self._triples[: -3 * _BATCH])

    def tenth(self) -> None:
        self._load_and_grow("a tenth of TupleInf", self._triples[: len(self._triples) // 10])

    def plain(self) -> None:
        with self._store() as kb:
            report("TupleInf without embeddings", measure_ingest(kb, self._dump, embeddings=False))

    def tenfold(self) -> None:
        with self._store() as kb:
            dump = self._file(speed_dumps.renamed_copies(self._triples, 10))
            report("ten times TupleInf", measure_ingest(kb, dump))

    def shapes(self) -> None:
        shapes = {
            "100,000 numbered companies": speed_dumps.numbered_companies(),
            "10,000 relations on one pair": speed_dumps.relations_on_one_pair(),
        }
        for name, triples in shapes.items():
            with self._store() as kb:
                measured, status = measure_ingest(kb, self._file(triples)), kb.status()
                report(name, measured, f"{status.entities:,} entities, {status.predicates:,} predicates")

    def small(self) -> None:
        with self._store() as kb:
            for server in ("fresh", "used"):
                measured = measure_ingest(kb, self._gold)
                score = kb.evaluate(self._gold).views["subjects"].mean_f1
                report(f"ReVerb45K, {server} server", measured, f"mean F1 {score:.3f}")
                kb.query("MATCH (n) DETACH DELETE n", write=True)

    def batches(self) -> None:
        triples = speed_dumps.read_dump(self._gold)
        random.Random(0).shuffle(triples)
        with self._store() as kb:
            for batch in range(10):
                earlier = entity_of_ends(kb)
                measured = measure_ingest(kb, self._file(triples[batch::10]))
            batched = entity_of_ends(kb)
            kb.resolve(full=True)
            full = entity_of_ends(kb)
        kept = sum(batched[mention] == id_ for mention, id_ in earlier.items()) / len(earlier)
        agreed = agreement(batched.values(), (full[mention] for mention in batched))
        report("last of ten batches of ReVerb45K", measured, f"agreement {agreed:.3f}, ids kept {kept:.1%}")

    def peers(self) -> None:
        from benchmarks.peers import run_peers

        for peer in run_peers(self._gold, self._peers_folder):
            score = "" if peer.mean_f1 is None else f"mean F1 {peer.mean_f1:.3f}; "
            print(f"| ReVerb45K, {peer.name} | {peer.seconds:.1f} | {peer.peak_mb:,.0f} | | {score}{peer.note} |")

    @cached_property
    def _triples(self) -> list[Triple]:
        triples = speed_dumps.read_dump(self._dump)
        random.Random(0).shuffle(triples)
        return triples

    def _load_and_grow(self, name: str, triples: list[Triple]) -> None:
        with self._store() as kb:
            report(name, measure_ingest(kb, self._file(triples)))
            for batch in range(3):
                more = self._file(self._triples[-3 * _BATCH :][batch::3])
                report(f"{name}, {_BATCH:,} more triples ({batch + 1} of 3)", measure_ingest(kb, more))

    def _file(self, triples: Iterable[Triple]) -> Path:
        return speed_dumps.write_dump(self._work / "dump.tsv", triples)

    @contextmanager
    def _store(self) -> Iterator[okbgraph.KnowledgeBase]:
        """An empty store whose server is running."""
        with TemporaryDirectory(dir=self._work) as folder, okbgraph.open(folder) as kb:
            try:
                kb.db.start()
                yield kb
            finally:
                kb.db.stop()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--bare-write", type=Path, help="a script that writes a dump to NEO4J_URI without resolving")
    parser.add_argument("--peers-folder", type=Path, help="where to keep the peers' environments between runs")
    arguments = parser.parse_args()
    print("| work | seconds | Python, MB | server, MB | result; seconds per stage |\n| --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as work:
        benchmark = Benchmark(arguments.data, Path(work), arguments.bare_write, arguments.peers_folder)
        for part in arguments.parts:
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
