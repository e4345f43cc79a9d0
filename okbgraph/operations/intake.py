"""Draws triples from the inputs, and accounts for every row that is none."""

import os
import pickle
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from queue import Empty, Queue
from tempfile import TemporaryFile
from threading import Thread

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report, counted
from okbgraph.core.results import Preview, describe
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import Input, ReadOptions, Rejected, open_together
from okbgraph.store.graph import BATCH, batches

_REJECTIONS_KEPT = 10_000
_REJECTIONS_ON_A_TERMINAL = 10
_SECONDS_PER_BATCH = 1.0


class Intake:
    def __init__(self, sources: Sequence[object], options: ReadOptions, report: Report) -> None:
        if not sources:
            raise InputError("Nothing to ingest: name a file or a folder, or - for standard input.")
        self.names = [os.fspath(s) if isinstance(s, str | os.PathLike) else f"<{type(s).__name__}>" for s in sources]
        # Opened together, so that a missing file is found before anything is written.
        self._inputs = open_together(sources, options)
        self._report = report
        self.rejected = 0
        self.rejections: list[Rejected] = []

    @staticmethod
    def of(opened: Input, report: Report) -> "Intake":
        """For an input that is no file or object of the user's."""
        intake = Intake([()], ReadOptions(), report)
        intake.names, intake._inputs = [opened.name], chain([opened])
        return intake

    def triples(self) -> Iterator[Triple]:
        for current in self._inputs:
            with self._report.step("loading", current.size) as advance:
                position = 0
                for count, row in enumerate(current.rows()):
                    if isinstance(row, Triple):
                        yield row
                    else:
                        self._reject(row)
                    if count % 1000 == 0:
                        advance(-position + (position := current.position()))
            self._warn(current)

    def checked_triples(self) -> Iterator[Triple]:
        """Read everything to a temporary file first, and refuse it if any row is no triple."""
        with TemporaryFile() as spool:
            count = 0
            for batch in batches(self.triples()):
                pickle.dump(batch, spool)
                count += 1
            if self.rejected:
                raise InputError(
                    f"--strict found {counted(self.rejected, 'row')} without a triple, so nothing was written. "
                    f"The first is {describe(self.rejections[0])}"
                )
            spool.seek(0)
            for _ in range(count):
                yield from pickle.load(spool)

    def previews(self) -> Iterator[Preview]:
        for current in self._inputs:
            count, first, rejections = 0, [], []
            for row in current.rows():
                if isinstance(row, Rejected):
                    rejections.append(row)
                elif (count := count + 1) <= 5:
                    first.append(row)
            self._warn(current)
            yield Preview(current.name, current.format, current.understood, count, first, rejections)

    def _warn(self, current: Input) -> None:
        for warning in current.warnings:
            self._report.warn(warning)

    def _reject(self, row: Rejected) -> None:
        self.rejected += 1
        if self.rejected <= _REJECTIONS_KEPT:
            self.rejections.append(row)
        if self.rejected <= _REJECTIONS_ON_A_TERMINAL or not sys.stderr.isatty():
            self._report.note(f"Skipped {describe(row)}")
        elif self.rejected == _REJECTIONS_ON_A_TERMINAL + 1:
            self._report.note("Skipped more; --dry-run lists them all.")


def begun(triples: Iterator[Triple]) -> Iterator[Triple]:
    """The same triples, the first of them read already: an unreadable input fails before a server is started."""
    return chain(list(islice(triples, 1)), triples)


def as_they_arrive(triples: Iterable[Triple]) -> Iterator[tuple[list[Triple], bool]]:
    """Batches of a stream, each with whether the stream has fallen behind, which leaves time to resolve."""
    arrived: Queue[Triple | Exception | None] = Queue(2 * BATCH)

    def read() -> None:
        try:
            for triple in triples:
                arrived.put(triple)
            arrived.put(None)
        except Exception as error:
            arrived.put(error)

    Thread(target=read, daemon=True).start()
    batch: list[Triple] = []
    wait: float | None = None
    while True:
        try:
            item = arrived.get(timeout=None if wait is None else max(0.01, wait - time.monotonic()))
        except Empty:
            yield batch, True
            batch, wait = [], None
            continue
        if not isinstance(item, Triple):
            yield batch, False
            if item:
                raise item
            return
        batch.append(item)
        if len(batch) == BATCH:
            yield batch, False
            batch, wait = [], None
        wait = wait or time.monotonic() + _SECONDS_PER_BATCH
