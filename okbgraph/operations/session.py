"""An open store, with what every operation needs."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.core.workers import BULK_GC_THRESHOLDS, Workers
from okbgraph.server.endpoint import Endpoint
from okbgraph.store import journal, labels, schema
from okbgraph.store.graph import Graph
from okbgraph.store.location import Folder, Location
from okbgraph.store.lock import writer_lock


@contextmanager
def _tuned_for_bulk_work() -> Iterator[None]:
    thresholds, interval = gc.get_threshold(), sys.getswitchinterval()
    gc.set_threshold(*BULK_GC_THRESHOLDS)
    # The server stands idle for as long as the thread that feeds it waits for its turn.
    sys.setswitchinterval(0.0005)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        sys.setswitchinterval(interval)


class Session:
    """Connects, and starts the local server, on first use."""

    def __init__(self, location: Location, report: Report, workers: Workers) -> None:
        self.location = location
        self.report = report
        self.workers = workers
        self._graph: Graph | None = None
        self._announced = False
        self._collisions_told: set[str] = set()

    @property
    def graph(self) -> Graph:
        return self._graph or self.connect()

    def connection(self) -> Graph:
        """To a server that is up. The local one may have stopped since the last call."""
        endpoint: Endpoint = self.location.endpoint()
        if self._graph is None or self._graph.endpoint != endpoint:
            self.close()
            self._graph = Graph(endpoint)
            # Other servers than ours keep a plan for each size of a list, and those are not known in advance.
            self._graph.plans_ahead = isinstance(self.location, Folder)
        return self._graph

    def connect(self) -> Graph:
        """The graph, in today's format."""
        graph = self.connection()
        version = schema.format_version(graph)
        if version is not None and version < schema.FORMAT_VERSION:
            with writer_lock(graph, self.report):
                journal.finish(graph, self.report)
                schema.migrate(graph)
        return graph

    def require_store(self) -> None:
        if not self.location.exists:
            raise StoreError(f"There is no store in {self.location}. `okbgraph ingest FILE` makes one.")

    def reading(self) -> Graph:
        """The graph of a store that exists: looking does not create one."""
        self.require_store()
        return self.connect()

    @contextmanager
    def writing(self) -> Iterator[Graph]:
        """The graph, under the writer's lock, with any interrupted write finished."""
        graph = self.connect()
        self.announce()
        if is_new := schema.format_version(graph) is None:
            self._create(graph)
        with writer_lock(graph, self.report), _tuned_for_bulk_work():
            if not is_new:
                self._check_labels(graph)
            journal.finish(graph, self.report)
            yield graph

    def _create(self, graph: Graph) -> None:
        shared = labels.collisions(graph)
        if schema.create(graph, "okb" if shared else "plain") == "okb" and shared:
            self.report.warn(
                f"The database has {', '.join(shared)}, so okbgraph's nodes get only their Okb labels: "
                "query OkbEntity for Entity, OkbPhrase for Phrase, and so on. `okbgraph labels plain` adds the others."
            )

    def _check_labels(self, graph: Graph) -> None:
        choice = labels.label_choice(graph)
        if choice.relabelling:
            labels.switch(graph, choice.labels, self.report)
        elif choice.labels == "plain":
            known = self._collisions_told.union(choice.accepted)
            if shared := [collision for collision in labels.collisions(graph) if collision not in known]:
                self._collisions_told.update(shared)
                self.report.warn(
                    f"Besides okbgraph's own, the database has {', '.join(shared)}. Their tool will see okbgraph's "
                    "nodes too. `okbgraph labels okb` takes the plain labels off those; `okbgraph labels plain` keeps "
                    "them and ends this warning."
                )

    def announce(self) -> None:
        if not self._announced:
            self.report.note(f"Writing to {self.location}")
            self._announced = True

    def close(self) -> None:
        if self._graph:
            self._graph.close()
            self._graph = None
