"""A peer's virtual environment, and a run of its driver script there.

A driver reads input.json from its working folder and writes result.json, with the fields of `Run` but the memory. It
imports nothing of okbgraph.
"""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import psutil

GRAPHRAG = ("neo4j-graphrag[fuzzy-matching]==1.22.0", "neo4j==6.4.1", "rapidfuzz==3.14.7")
"""Requirements name the peer, then the libraries that do its work."""
GOLDENMATCH = ("goldenmatch==3.22.0", "goldenmatch-kg==0.2.0", "goldenmatch-native==0.2.3", "polars==2.2.0")

_DRIVERS = Path(__file__).with_name("drivers")
_SAMPLE_SECONDS = 0.05


class PeerError(Exception):
    """Why a peer cannot run."""


@dataclass(frozen=True)
class Run:
    entity: dict[str, str]
    """For each of the input's nodes, the id of the node that it ended in."""
    peak_mb: float
    load_seconds: float = 0
    resolve_seconds: float = 0


def install(requirements: Sequence[str], work: Path) -> Path:
    """The Python of an environment that holds the requirements. It is made only if `work` has none such."""
    folder = work / re.split(r"[\[=]", requirements[0])[0]
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    record, wanted = folder / "requirements.txt", "\n".join(requirements)
    if python.exists() and record.exists() and record.read_text(encoding="utf-8") == wanted:
        return python
    print(f"Installing {requirements[0]} into {folder}, once.", file=sys.stderr)
    uv = [sys.executable, "-m", "uv", "--quiet", "--system-certs"]
    _execute("uv", [*uv, "venv", "--allow-existing", "--python", sys.executable, str(folder)], folder.parent, {})
    _execute("uv", [*uv, "pip", "install", "--python", str(python), *requirements], folder.parent, {})
    record.write_text(wanted, encoding="utf-8")
    return python


def run_driver(python: Path, driver: str, rows: Sequence[Sequence[str]], variables: dict[str, str]) -> Run:
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "input.json").write_text(json.dumps(rows), encoding="utf-8")
        # A home of its own, where a peer finds nothing that it learned in an earlier run.
        variables = variables | {"HOME": name}
        peak = _execute("its driver", [str(python), "-I", str(_DRIVERS / f"{driver}.py")], folder, variables)
        return Run(**json.loads((folder / "result.json").read_bytes()), peak_mb=peak / 2**20)


def _execute(what: str, command: list[str], folder: Path, variables: dict[str, str]) -> int:
    """Returns the peak resident bytes. They are sampled, since the system's own count starts at the parent's."""
    peak = 0
    with TemporaryFile("w+", errors="replace") as log:
        with psutil.Popen(
            command, cwd=folder, env=os.environ | variables, stdout=log, stderr=subprocess.STDOUT
        ) as child:
            while child.poll() is None:
                with suppress(psutil.Error):
                    peak = max(peak, child.memory_info().rss)
                time.sleep(_SAMPLE_SECONDS)
        if child.returncode:
            log.seek(0)
            last_words = " ".join(line.strip() for line in log.readlines()[-3:])
            raise PeerError(f"{what} ended with status {child.returncode}: {last_words}")
    return peak
