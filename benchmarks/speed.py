"""Time and memory of `ingest`, beside its baselines: python -m benchmarks.speed DATA [--bare-write SCRIPT]"""

import argparse
import random
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import okbgraph
from benchmarks import speed_dumps
from benchmarks.speed_meter import Measured, measure, measure_command, measure_ingest
from okbgraph import Triple
from okbgraph.evaluation.metrics import agreement
from tests.support.invariants import entity_of_ends

PARTS = ("news", "open", "batches", "tenth", "dump", "shapes", "plain", "tenfold")
_BATCH = 1000
_SMALL_BATCH = 50
_DOCUMENTS = 200

_BARE_NEWS, _BARE_DUMP, _DUMP, _TENTH = (
    "bare write of DWIE",
    "bare write of TupleInf",
    "TupleInf",
    "a tenth of TupleInf",
)


class Benchmark:
    def __init__(self, data: Path, work: Path, bare_write: Path | None) -> None:
        self._work, self._bare_write = work, bare_write
        self._dump, self._news = data / "scale/tupleinf.tsv.gz", data / "corpora/dwie.tsv"
        self._reverb = data / "nouns/reverb45k.tsv"
        self._seconds: dict[str, float] = {}

    def news(self) -> None:
        triples = speed_dumps.read_dump(self._news)
        first, later = triples[: -2 * _SMALL_BATCH], triples[-2 * _SMALL_BATCH :]
        self._write_bare(_BARE_NEWS, first)
        with self._store() as kb:
            self._report("DWIE", measure_ingest(kb, self._file(first)), _BARE_NEWS)
            for batch, more in enumerate((later[:_SMALL_BATCH], later[_SMALL_BATCH:]), 1):
                measured = measure_ingest(kb, self._file(more))
                self._report(f"DWIE, {_SMALL_BATCH} more triples ({batch} of 2)", measured, _BARE_NEWS)
            forgot = measure_command(kb, "forget", "--source", str(first[len(first) // 2].source))
            self._report("DWIE, forgetting one source", forgot, _BARE_NEWS)
            for time_ in ("first", "second"):
                self._report(f"`show`, the {time_} time", measure_command(kb, "show", first[0].subject))

    def open(self) -> None:
        documents = speed_dumps.documents(speed_dumps.read_dump(self._news))
        seconds = []
        with self._store() as kb:
            kb.ingest(chain.from_iterable(documents[:-_DOCUMENTS]))
            for document in documents[-_DOCUMENTS:]:
                start = time.perf_counter()
                kb.ingest(document)
                seconds.append(time.perf_counter() - start)
        size = median(map(len, documents[-_DOCUMENTS:]))
        name = f"{len(seconds)} documents of DWIE, one at a time, on an open KnowledgeBase"
        note = f"median {median(seconds):.2f} s, slowest {max(seconds):.2f} s; the median has {size:.0f} triples"
        print(f"| {name} | {sum(seconds):.1f} | | | {note} |", flush=True)

    def batches(self) -> None:
        for name, path in (("DWIE", self._news), ("ReVerb45K", self._reverb)):
            triples = speed_dumps.read_dump(path)
            random.Random(0).shuffle(triples)
            with self._store() as kb:
                for batch in range(9):
                    kb.ingest(triples[batch::10])
                earlier = entity_of_ends(kb)
                measured = measure_ingest(kb, self._file(triples[9::10]))
                batched = entity_of_ends(kb)
                kb.resolve(full=True)
                full = entity_of_ends(kb)
            kept = sum(batched[mention] == id_ for mention, id_ in earlier.items()) / len(earlier)
            agreed = agreement(batched.values(), (full[mention] for mention in batched))
            note = f"agreement with a full resolve {agreed:.3f}, ids kept {kept:.1%}"
            self._report(f"last of ten batches of {name}", measured, note=note)

    def tenth(self) -> None:
        self._load_and_grow(_TENTH, self._triples[: len(self._triples) // 10])

    def dump(self) -> None:
        self._write_bare(_BARE_DUMP, self._triples[: -3 * _BATCH])
        self._load_and_grow(_DUMP, self._triples[: -3 * _BATCH])

    def shapes(self) -> None:
        shapes = {
            "100,000 numbered companies": speed_dumps.numbered_companies(),
            "10,000 relations on one pair": speed_dumps.relations_on_one_pair(),
        }
        for name, triples in shapes.items():
            with self._store() as kb:
                measured, status = measure_ingest(kb, self._file(triples)), kb.status()
                note = f"{status.entities:,} entities, {status.predicates:,} predicates"
                self._report(name, measured, _DUMP, note=note)

    def plain(self) -> None:
        with self._store() as kb:
            self._report("TupleInf without embeddings", measure_ingest(kb, self._dump, embeddings=False), _BARE_DUMP)

    def tenfold(self) -> None:
        with self._store() as kb:
            dump = self._file(speed_dumps.renamed_copies(self._triples, 10))
            self._report("ten times TupleInf", measure_ingest(kb, dump), _DUMP)

    @cached_property
    def _triples(self) -> list[Triple]:
        triples = speed_dumps.read_dump(self._dump)
        random.Random(0).shuffle(triples)
        return triples

    def _write_bare(self, name: str, triples: list[Triple]) -> None:
        if self._bare_write:
            with self._store() as kb:
                self._report(name, measure(kb, self._bare_write, self._file(triples)))

    def _load_and_grow(self, name: str, triples: list[Triple]) -> None:
        with self._store() as kb:
            baselines = [_BARE_DUMP, _TENTH] if name == _DUMP else []
            self._report(name, measure_ingest(kb, self._file(triples)), *baselines)
            for batch in range(3):
                measured = measure_ingest(kb, self._file(self._triples[-3 * _BATCH :][batch::3]))
                step = f"{_BATCH:,} more triples ({batch + 1} of 3)"
                self._report(f"{name}, {step}", measured, name, f"{_TENTH}, {step}")

    def _report(self, name: str, measured: Measured, *baselines: str, note: str = "") -> None:
        """With the ratio to each baseline that this run has measured."""
        known = [baseline for baseline in baselines if baseline in self._seconds]
        ratios = [f"{measured.seconds / self._seconds[baseline]:.2f} times {baseline}" for baseline in known]
        self._seconds[name] = measured.seconds
        memory = f"{measured.python_mb:,.0f} | {measured.server_mb:,.0f}"
        stages = ", ".join(f"{stage} {seconds:.1f}" for stage, seconds in measured.stages.items())
        disturbed = f"the host withheld {measured.stolen:.0%} of the cores" if measured.stolen >= 0.01 else ""
        remarks = "; ".join(filter(None, (*ratios, note, disturbed, stages)))
        print(f"| {name} | {measured.seconds:.2f} | {memory} | {remarks} |", flush=True)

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
    arguments = parser.parse_args()
    print("| work | seconds | Python, MB | server, MB | result; seconds per stage |\n| --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as work:
        benchmark = Benchmark(arguments.data, Path(work), arguments.bare_write)
        for part in arguments.parts:
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
