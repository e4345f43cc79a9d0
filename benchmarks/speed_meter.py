"""Runs one command in a process of its own, and measures it and the server."""

import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import psutil

import okbgraph
from okbgraph.store.own_process import tune_own_process

_MB = 2**20


@dataclass(frozen=True)
class Measured:
    seconds: float
    python_mb: float
    """The peak of the process and its workers together."""
    server_mb: float
    stolen: float
    """The share of the cores' time that the host of a virtual machine withheld."""
    stages: dict[str, float] = field(default_factory=dict)


def measure(kb: okbgraph.KnowledgeBase, *command: str | Path) -> Measured:
    """The command finds the store in OKBGRAPH_STORE or NEO4J_URI, and may print its stages as a JSON object."""
    environment = os.environ | kb.db.env() | {"OKBGRAPH_STORE": str(kb._location)}
    server = psutil.Process(kb.db.status().pid)
    python_peak = server_peak = 0
    start, stolen_before = time.perf_counter(), _stolen_seconds()
    with subprocess.Popen([sys.executable, *command], env=environment, stdout=subprocess.PIPE, text=True) as running:
        process = psutil.Process(running.pid)
        while running.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                python_peak = max(python_peak, sum(member.memory_info().rss for member in family))
                server_peak = max(server_peak, server.memory_info().rss)
            with suppress(subprocess.TimeoutExpired):
                running.wait(0.2)
        seconds = time.perf_counter() - start
        printed = running.communicate()[0]
    if running.returncode:
        raise SystemExit(f"Failed: {command}")
    stolen = (_stolen_seconds() - stolen_before) / seconds / psutil.cpu_count()
    stages = json.loads(printed) if printed.startswith("{") else {}
    return Measured(seconds, python_peak / _MB, server_peak / _MB, stolen, stages)


def _stolen_seconds() -> float:
    return getattr(psutil.cpu_times(), "steal", 0.0)


def measure_ingest(kb: okbgraph.KnowledgeBase, dump: Path, embeddings: bool = True) -> Measured:
    return measure(kb, __file__, dump, "yes" if embeddings else "")


def measure_command(kb: okbgraph.KnowledgeBase, *arguments: str) -> Measured:
    return measure(kb, "-c", "from okbgraph.cli import main; main()", *arguments)


if __name__ == "__main__":
    tune_own_process()  # As the command does.
    with okbgraph.open() as store:
        store.ingest(sys.argv[1], embeddings=bool(sys.argv[2]))
        print(json.dumps(store._session.report.seconds))
