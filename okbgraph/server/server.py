"""Start, find and stop the server of a store folder."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from filelock import Timeout

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server.endpoint import Ask, Endpoint
from okbgraph.server.folder import StoreFolder
from okbgraph.server.login import endpoint_of, read_password
from okbgraph.server.process import Run, stop_server, watched
from okbgraph.server.settings import check_fit, choose_settings, remember


@dataclass(frozen=True)
class ServerStatus:
    """The settings are those of the running server, or else those that the next start would use."""

    folder: Path
    running: bool
    pid: int | None
    uri: str | None
    browser_url: str | None
    heap: str
    page_cache: str
    idle_minutes: float


class LocalServer:
    """The Neo4j of one store folder. It outlives the program that starts it, until it is stopped or idle."""

    def __init__(self, folder: Path, report: Report, load_driver: Callable[[], Ask]) -> None:
        self._folder = StoreFolder(folder)
        self._report = report
        self._load_driver = load_driver

    def start(
        self, heap: str | None = None, page_cache: str | None = None, idle_minutes: float | None = None
    ) -> Endpoint:
        """Create the store and start its server, as far as is needed.

        Sizes are like `512m`, `4g` or `auto`, and an idle time of 0 means never. They are remembered for the store,
        and a new size restarts a running server.
        """
        arguments = {"heap": heap, "page_cache": page_cache, "idle_minutes": idle_minutes}
        given = {name: value for name, value in arguments.items() if value is not None}
        folder = self._folder
        with self._explained():
            if not folder.is_store():
                check_fit(choose_settings(folder, given))  # A bad value must leave no new store behind.
                folder.claim()
            with self._turn():
                run = self._adopt(given) or self._launch(given)
                remember(folder, given)
                folder.last_used.touch()
                return endpoint_of(folder, run)

    def stop(self) -> bool:
        """Stop the server and wait until its files are closed. False if it was not running."""
        if not self._folder.is_store():
            return False
        with self._explained(), self._turn():
            return stop_server(self._folder)

    def status(self) -> ServerStatus:
        """Starts nothing, creates nothing, and does not count as use."""
        path = self._folder.path
        with self._explained():
            run = Run.of(self._folder)
            if run is None:
                planned = choose_settings(self._folder, {})
                return ServerStatus(
                    path, False, None, None, None, planned.heap, planned.page_cache, planned.idle_minutes
                )
            return ServerStatus(
                path, True, run.pid, run.uri, run.browser_url, run.heap, run.page_cache, run.idle_minutes
            )

    def env(self) -> dict[str, str]:
        """Start the server, and give the variables by which drivers and cypher-shell reach it."""
        endpoint = self.start()
        return {
            "NEO4J_URI": endpoint.uri,
            "NEO4J_USERNAME": endpoint.username,
            "NEO4J_PASSWORD": endpoint.password or "",
        }

    def browse(self, launch: bool = True) -> str:
        """Start the server, open Neo4j Browser on it, and say how to log in. Returns the page's address."""
        import webbrowser

        endpoint = self.start()
        url = endpoint.browser_url or ""
        self._report.note(
            f"Log in as {endpoint.username}, with the password in {self._folder.password} (`db env` prints it too).\n"
            "A guide with ready queries opens after the login."
        )
        if launch and not webbrowser.open(url):
            self._report.note("No web browser could be opened: paste the address into one.")
        return url

    def _adopt(self, given: dict[str, Any]) -> Run | None:
        """The running server, if it will do."""
        folder = self._folder
        run = Run.of(folder)
        if run is None or not run.serves() or read_password(folder) is None:
            return None
        if given:
            # Only what is given counts here: a variable in one shell must not restart the server under another.
            wanted = choose_settings(folder, given)
            if any(getattr(wanted, size) != getattr(run, size) for size in given.keys() & {"heap", "page_cache"}):
                return None
            if "idle_minutes" in given:
                run = replace(run, idle_minutes=wanted.idle_minutes)
                run.save(folder)
        return watched(folder, run)

    def _launch(self, given: dict[str, Any]) -> Run:
        from okbgraph.server.launch import launch

        settings = choose_settings(self._folder, given)
        check_fit(settings)
        stop_server(self._folder)
        run = launch(self._folder, settings, self._report, self._load_driver)
        idle = f"it has been idle for {run.idle_minutes:g} minutes, or until " if run.idle_minutes else ""
        self._report.note(f"Started Neo4j at {run.uri}. It stays up until {idle}`{self._stop_command()}`.")
        return run

    def _stop_command(self) -> str:
        import shlex

        is_default = self._folder.path == StoreFolder(Path(".okbgraph")).path
        return "okbgraph db stop" + ("" if is_default else f" --store {shlex.quote(str(self._folder.path))}")

    @contextmanager
    def _turn(self) -> Iterator[None]:
        lock = self._folder.lock()
        try:
            lock.acquire(timeout=2)
        except Timeout:
            self._report.note("Waiting for another command that is starting or stopping this store's Neo4j.")
            lock.acquire()
        try:
            yield
        finally:
            lock.release()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise StoreError(
                f"Cannot use {error.filename or self._folder.path}: {error.strerror or error}. "
                "The store (--store) and the cache (OKBGRAPH_CACHE) need folders that you can write to."
            ) from error
