"""Noun tasks as a real store builds them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import okbgraph
from benchmarks.noun_data import Row
from okbgraph.core.arrays import Bools
from okbgraph.nouns.default.method import DefaultNouns
from okbgraph.nouns.method import NounMethod, NounTask
from okbgraph.operations.nouns import whole_task
from okbgraph.operations.run import start_run

_CLEAR = "MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS"


class _Unscreened(DefaultNouns):
    @classmethod
    def screen(cls, *arguments: object) -> Bools:
        return NounMethod.screen(*arguments)  # type: ignore[arg-type]


@contextmanager
def task_maker() -> Iterator[Callable[[list[Row]], NounTask]]:
    """A function from rows to their task with every candidate, served by a temporary local store."""

    def task_of(rows: list[Row]) -> NounTask:
        with okbgraph.open(store, workers=1) as kb:
            kb.ingest([row.triple for row in rows], resolve=False)
            run = start_run(kb._session, full=True)
            task = whole_task(replace(run, method=replace(run.method, nouns=_Unscreened))).task
            with run.graph.session() as session:
                session.run(_CLEAR).consume()
        return task

    with TemporaryDirectory() as folder:
        store = Path(folder) / "store"
        try:
            yield task_of
        finally:
            okbgraph.open(store).db.stop()
