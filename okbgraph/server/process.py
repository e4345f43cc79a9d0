"""The record of a running server, and the finding and ending of its processes."""

import hashlib
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import psutil

from okbgraph.server.folder import StoreFolder, read_record, write_record

HOST = "127.0.0.1"
USERNAME = "neo4j"
HOME_OPTION = "--home-dir="
MAIN_CLASS = "org.neo4j.server.CommunityEntryPoint"
_SHUTDOWN_SECONDS = 120
_WATCHER = "okbgraph.server.watcher"


@dataclass(frozen=True)
class Run:
    pid: int
    tag: str
    """On the server's command line, which tells it from a process that got its pid later."""
    identity: int | None
    bolt_port: int
    http_port: int
    heap: str
    page_cache: str
    idle_minutes: float
    watcher_pid: int = 0
    ready: bool = False

    @staticmethod
    def of(folder: StoreFolder) -> "Run | None":
        """The folder's live server. A copied record names the server of the original, which does not count."""
        try:
            run = Run(**read_record(folder.run))
        except TypeError:
            return None
        return run if run.identity == folder.identity() and find_process(run.pid, run.tag) else None

    @property
    def uri(self) -> str:
        return f"bolt://{HOST}:{self.bolt_port}"

    @property
    def browser_url(self) -> str:
        return f"http://{HOST}:{self.http_port}/browser/?dbms=bolt://{USERNAME}@{HOST}:{self.bolt_port}"

    def save(self, folder: StoreFolder) -> None:
        write_record(folder.run, asdict(self))

    def watcher(self) -> psutil.Process | None:
        return find_process(self.watcher_pid, _WATCHER, str(self.pid))

    def is_sound(self) -> bool:
        """False if its start was cut short, or its folder was moved under it. Another name for the folder is fine."""
        with suppress(psutil.Error, OSError):
            homes = [each for each in psutil.Process(self.pid).cmdline() if each.startswith(HOME_OPTION)]
            return self.ready and [Path(home.removeprefix(HOME_OPTION)).stat().st_ino for home in homes] == [
                self.identity
            ]
        return False

    def serves(self) -> bool:
        if not self.is_sound():
            return False
        with socket.socket() as probe:
            probe.settimeout(10)
            return probe.connect_ex((HOST, self.bolt_port)) == 0


def server_tag(folder: StoreFolder) -> str:
    return f"-Dokbgraph.store={hashlib.sha256(bytes(folder.path)).hexdigest()[:24]}"


def find_process(pid: int, *arguments: str) -> psutil.Process | None:
    with suppress(psutil.Error, TypeError, ValueError):
        process = psutil.Process(pid)
        if set(arguments) <= set(process.cmdline()):
            return process
    return None


def spawn(command: list[str], log: Path, **options: Any) -> "subprocess.Popen[bytes]":
    """Start a process that outlives this one, its terminal and its pipes."""
    if sys.platform == "win32":
        options["creationflags"] = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    with log.open("wb") as output:
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True, **options
        )
    threading.Thread(target=child.wait, daemon=True).start()  # Leaves no zombie in a long-lived program.
    return child


def watched(folder: StoreFolder, run: Run) -> Run:
    """Give the server a watcher unless it has one, and record both."""
    if run.watcher():
        return run
    command = [sys.executable, "-m", _WATCHER, str(folder.path), str(run.pid), str(run.identity)]
    run = replace(run, watcher_pid=spawn(command, folder.logs / "watcher.log", cwd=folder.home).pid)
    run.save(folder)
    return run


def stop_server(folder: StoreFolder) -> bool:
    """End the folder's server, if it has one. The caller holds the folder's lock."""
    run, tag = Run.of(folder), server_tag(folder)
    if run and (server := find_process(run.pid, run.tag)):
        # The server of a moved folder would write its last checkpoint to the old path.
        end(server, gently=run.is_sound())
    watcher = run.watcher() if run else None
    if watcher and watcher.pid != os.getpid():
        end(watcher, gently=False)
    # A server has no record if its starter was killed at once, or its folder was deleted and made anew.
    unrecorded = [process for pid in psutil.pids() if (process := find_process(pid, tag))]
    for process in unrecorded:
        end(process, gently=False)
    folder.run.unlink(missing_ok=True)
    return bool(run or unrecorded)


def end(process: psutil.Process, gently: bool) -> None:
    """Killing loses nothing that was committed: the next start replays the transaction log."""
    with suppress(psutil.NoSuchProcess):
        if gently:
            process.terminate()
            process.resume()
            _await_exit(process)
        process.kill()
        _await_exit(process)


def has_exited(process: psutil.Process) -> bool:
    try:
        # The first thread shows as a zombie while the others still hold the files.
        return not process.is_running() or (process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1)
    except psutil.NoSuchProcess:
        return True


def _await_exit(process: psutil.Process) -> None:
    deadline = time.monotonic() + _SHUTDOWN_SECONDS
    while not has_exited(process) and time.monotonic() < deadline:
        time.sleep(0.02)
