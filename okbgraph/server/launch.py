"""From a folder without a server to one that answers."""

import re
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server.configuration import choose_ports, java_options, write_configuration
from okbgraph.server.endpoint import Ask, LoginError
from okbgraph.server.folder import StoreFolder
from okbgraph.server.jars import jar_folder, locked_jars, provide_jars
from okbgraph.server.java import find_java, java_environment
from okbgraph.server.login import endpoint_of, forget_login, prepare_login
from okbgraph.server.process import HOME_OPTION, MAIN_CLASS, Run, server_tag, spawn, stop_server, watched
from okbgraph.server.runtime import Runtime
from okbgraph.server.settings import Settings

_ATTEMPTS = 3
_START_SECONDS = 1800
"""Long, because a start after a crash replays the transaction log."""


class _CurableError(StoreError):
    """A failure that another attempt can get past."""


def launch(folder: StoreFolder, settings: Settings, report: Report, load_driver: Callable[[], Ask]) -> Run:
    """The caller holds the folder's lock and has stopped any earlier server."""
    folder.make_private()
    java, jars = find_java(report), jar_folder()
    provide_jars(locked_jars(), jars, report)
    runtime = Runtime(java, jars, folder.home / "classes.list")
    with report.step("Starting Neo4j"):
        run = _start_persistently(folder, settings, runtime, load_driver)
    if runtime.lacks_archive():
        with report.step("Preparing faster starts"):
            load_driver()(endpoint_of(folder, run), "local/warm_up")
            runtime.make_archive()
    runtime.prune_archives()
    return run


def _start_persistently(
    folder: StoreFolder, settings: Settings, runtime: Runtime, load_driver: Callable[[], Ask]
) -> Run:
    for _ in range(_ATTEMPTS - 1):
        try:
            return _start(folder, settings, runtime, load_driver)
        except _CurableError:
            continue
    return _start(folder, settings, runtime, load_driver)


def _start(folder: StoreFolder, settings: Settings, runtime: Runtime, load_driver: Callable[[], Ask]) -> Run:
    _prepare_home(folder)
    ports = choose_ports(folder)
    write_configuration(folder, settings, *ports)
    tag = server_tag(folder)
    main = [MAIN_CLASS, f"{HOME_OPTION}{folder.home}", f"--config-dir={folder.home / 'conf'}"]
    try:
        command = [*runtime.command(), *java_options(settings), tag, *main]
        server = spawn(command, folder.logs / "java.log", cwd=folder.home, env=java_environment())
        run = watched(folder, Run(server.pid, tag, folder.identity(), *ports, **asdict(settings)))
        # Both the driver's import and the first query take a while, so they run beside the rest of the start.
        ask = load_driver()
        _await_word(folder, server, "Bolt enabled")
        with suppress(StoreError):
            ask(endpoint_of(folder, run), "local/ping")
        _await_word(folder, server, "Started")
        _log_in(folder, run, ask)
    except BaseException:
        stop_server(folder)
        raise
    folder.unfinished.unlink(missing_ok=True)
    run = replace(run, ready=True)
    run.save(folder)
    return run


def _prepare_home(folder: StoreFolder) -> None:
    for name in ("conf", "data", "logs", "import"):
        (folder.home / name).mkdir(parents=True, exist_ok=True)
    if folder.unfinished.exists():
        # Neo4j cannot always recover a half-created database, and nobody was handed these.
        folder.drop_database("system")
        folder.drop_database("neo4j")
    if not (folder.data / "databases").exists():
        folder.unfinished.touch()
    prepare_login(folder)
    with suppress(FileNotFoundError):
        (folder.logs / "neo4j.log").replace(folder.logs / "neo4j.previous.log")
    folder.last_used.touch()


def _await_word(folder: StoreFolder, server: "subprocess.Popen[bytes]", word: str) -> None:
    """Wait for the server's own word: whatever answers on the port before it may be another program."""
    deadline = time.monotonic() + _START_SECONDS
    while True:
        exited = server.returncode is not None
        logs = [folder.logs / "neo4j.log", folder.logs / "java.log"]
        said = "".join(log.read_text(encoding="utf-8", errors="replace") for log in logs if log.exists())
        if exited:
            failure = _CurableError if re.search("already in use|BindException", said) else StoreError
            raise failure(f"Neo4j stopped while starting: {_cause(said)}\nIts logs are in {folder.logs}.")
        if re.search(rf"INFO +{word}\b", said):
            return
        if time.monotonic() > deadline:
            raise StoreError(f"Neo4j did not start in {_START_SECONDS} seconds. Its logs are in {folder.logs}.")
        time.sleep(0.03)


def _cause(log: str) -> str:
    causes = re.findall(r"^Caused by: (.+)", log, re.MULTILINE) or re.findall(r"(?:ERROR|Error:?) +(.+)", log)
    return causes[-1].strip() if causes else "it was killed, perhaps for lack of memory. Run the command again."


def _log_in(folder: StoreFolder, run: Run, ask: Ask) -> None:
    try:
        ask(endpoint_of(folder, run), "local/ping")
    except StoreError as error:
        if isinstance(error, LoginError):
            # The password file rules, also when it was edited or the password was changed in Browser.
            stop_server(folder)
            forget_login(folder)
            raise _CurableError(f"Neo4j refuses the password in {folder.password}.") from error
        raise StoreError(
            f"Neo4j started but cannot open the store's database. {folder.logs / 'debug.log'} says why. "
            "If the disk is full, make room; if files are damaged, restore a backup."
        ) from error
