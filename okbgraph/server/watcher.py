"""A small process beside each server, which stops it when it is idle or its folder is gone."""

import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
from filelock import Timeout

from okbgraph.server.folder import StoreFolder
from okbgraph.server.process import MAIN_CLASS, Run, end, find_process, has_exited, stop_server

_POLL_SECONDS = 2
_SECONDS_TO_CONNECT = 10
"""However short the idle time, a command that was handed the server has this long to connect."""


class Watcher:
    def __init__(self, folder: StoreFolder, server: psutil.Process, identity: int) -> None:
        self._folder = folder
        self._server = server
        self._identity = identity
        self._last_stamp = 0
        self._handed_out = self._connected = time.monotonic()

    def watch(self) -> None:
        while not has_exited(self._server):
            # A file that is being replaced, or a command that holds the lock, only puts off the decision.
            with suppress(OSError, Timeout, psutil.Error):
                self._check()
            time.sleep(_POLL_SECONDS)

    def _check(self) -> None:
        if self._folder.identity() != self._identity:
            end(self._server, gently=False)
        elif self._is_idle():
            # Commands stamp the folder under this lock, so each is either seen here or finds the server gone.
            with self._folder.lock().acquire(timeout=0):
                if self._is_idle():
                    stop_server(self._folder)

    def _is_idle(self) -> bool:
        run = Run.of(self._folder)
        if run is None or run.pid != self._server.pid:
            return False
        now = time.monotonic()
        stamp = self._folder.last_used.stat().st_mtime_ns
        if stamp != self._last_stamp:
            self._last_stamp, self._handed_out = stamp, now
        if any(connection.status == psutil.CONN_ESTABLISHED for connection in self._server.net_connections("tcp4")):
            self._connected = now
        unused = now - max(self._connected, self._handed_out)
        return 0 < run.idle_minutes * 60 < unused and now - self._handed_out > _SECONDS_TO_CONNECT


def main(path: str, pid: str, identity: str) -> None:
    if server := find_process(int(pid), MAIN_CLASS):
        Watcher(StoreFolder(Path(path)), server, int(identity)).watch()


if __name__ == "__main__":
    main(*sys.argv[1:])
