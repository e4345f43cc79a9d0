"""The page's hold on a store, which may be empty, be written to by others, or stop at any time."""

from contextlib import suppress
from threading import Lock
from typing import NamedTuple

from okbgraph.core.errors import StoreError
from okbgraph.core.results import Totals
from okbgraph.operations.session import Session
from okbgraph.server.endpoint import Endpoint
from okbgraph.server.folder import StoreFolder
from okbgraph.server.login import endpoint_of
from okbgraph.server.process import Run
from okbgraph.store import backlog, journal, state
from okbgraph.store.decisions import has_unapplied_decisions
from okbgraph.store.graph import Graph
from okbgraph.store.location import Folder, OwnServer


class NoStoreError(StoreError):
    """The folder holds no store yet."""


class UnreachableError(StoreError):
    """Neo4j is stopped, or refuses us."""


class Activity(NamedTuple):
    totals: Totals
    writers: int
    unapplied: bool
    """Decisions are stored that the clusters have yet to follow."""
    unresolved: bool
    """Triples are."""
    version: str
    """Another whenever the clusters may have changed."""


class Connection:
    """For any thread."""

    def __init__(self, session: Session) -> None:
        self.location, self._report, self._workers = session.location, session.report, session.workers
        self._sessions: dict[Endpoint, Session] = {}
        """None is closed when the server stops, since another thread may be in the middle of a query."""
        self._graph: Graph | None = None
        self._lock = Lock()

    @property
    def can_start(self) -> bool:
        return isinstance(self.location, Folder)

    def graph(self, start: bool = False) -> Graph:
        """Fails at once if the server is down, where a query would be retried. Only `start` starts a local one."""
        if not self.location.exists:
            raise NoStoreError(f"There is no store in {self.location}.")
        if graph := self._graph:
            with suppress(StoreError):
                return _pinged(graph)
        with self._lock:
            self._graph = None
            try:
                endpoint = self.location.endpoint() if start else self._running_endpoint()
                if endpoint not in self._sessions:
                    self._sessions[endpoint] = Session(OwnServer(endpoint), self._report, self._workers)
                _pinged(self._sessions[endpoint].connection())
                self._graph = self._sessions[endpoint].connect()
            except StoreError as error:
                raise UnreachableError(str(error)) from error
            return self._graph

    def close(self) -> None:
        for session in self._sessions.values():
            session.close()

    def _running_endpoint(self) -> Endpoint:
        if not isinstance(self.location, Folder):
            return self.location.endpoint()
        folder = StoreFolder(self.location.path)
        run = Run.of(folder)
        if run is None or not run.serves():
            raise StoreError(f"The Neo4j of {self.location} is stopped.")
        return endpoint_of(folder, run)


def _pinged(graph: Graph) -> Graph:
    list(graph.stream("local/ping"))
    return graph


def read_activity(graph: Graph) -> Activity:
    writers, progress, totals = _writers(graph), backlog.read_progress(graph), state.totals(graph)
    interrupted = backlog.read_unsettled(graph) is not None or journal.is_unfinished(graph)
    unapplied = interrupted or has_unapplied_decisions(graph)
    unresolved = bool(totals.triples and (progress.full_due or backlog.change_numbers(graph)))
    version = f"{progress.last_load}.{progress.epoch}.{progress.full_due:d}{interrupted:d}{bool(totals.triples):d}"
    return Activity(totals, writers, unapplied, unresolved, version)


def _writers(graph: Graph) -> int:
    try:
        return graph.read("review/writers")[0][0]
    except StoreError:
        # A managed server may not show its transactions.
        return 0
