"""The files of a store. None that outlives the server holds a path, so a stopped store can be moved or copied."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from filelock import FileLock

from okbgraph.core.errors import StoreError

_LEFT_BY_THE_SYSTEM = {".DS_Store", "lost+found", "Thumbs.db", "desktop.ini"}


class StoreFolder:
    def __init__(self, path: Path) -> None:
        self.path = Path(os.path.realpath(Path(path).expanduser()))
        self.marker = self.path / "okbgraph-store"
        self.password = self.path / "password"
        self.settings = self.path / "settings.json"
        self.ports = self.path / "ports.json"
        self.run = self.path / "running.json"
        self.last_used = self.path / "last-used"
        self.home = self.path / "neo4j"
        self.data = self.home / "data"
        self.unfinished = self.data / "setting-up"
        """There from before the databases are created until the server has first answered."""
        self.logs = self.home / "logs"

    def is_store(self) -> bool:
        try:
            return self.marker.is_file()
        except OSError:
            return False

    def claim(self) -> None:
        """Make the folder a store, unless it holds something else."""
        if self.is_store():
            return
        if self.path.exists() and not self.path.is_dir():
            raise StoreError(f"{self.path} is a file. A store is a folder: name a new or empty one with --store.")
        self.path.mkdir(parents=True, exist_ok=True)
        # Another command may be claiming it too. The marker is the first file that it writes.
        if {entry.name for entry in self.path.iterdir()} - _LEFT_BY_THE_SYSTEM and not self.is_store():
            raise StoreError(
                f"{self.path} holds other files and is not an okbgraph store: name a new or empty folder with --store."
            )
        self.marker.touch()

    def make_private(self) -> None:
        """Keep the store from other users and from git. Copying can lose either."""
        for path, mode in ((self.path, 0o700), (self.password, 0o600)):
            with suppress(OSError):  # Some file systems have no modes.
                path.chmod(mode)
        write_atomically(self.path / ".gitignore", "*\n")

    def lock(self) -> FileLock:
        """Held to start, hand out or stop the server. The system releases it when its holder dies."""
        return FileLock(self.path / "control.lock")

    def drop_database(self, name: str) -> None:
        for part in ("transactions", "databases"):
            shutil.rmtree(self.data / part / name, ignore_errors=True)

    def identity(self) -> int | None:
        """Follows a moved folder, and differs for a copy or a new folder of the same name."""
        try:
            return self.home.stat().st_ino
        except (FileNotFoundError, NotADirectoryError):
            return None


def write_atomically(path: Path, text: str) -> None:
    """Replace a file in one step, with one that only this user can read."""
    draft = path.with_name(path.name + ".new")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w", encoding="utf-8") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def read_record(path: Path) -> dict[str, Any]:
    """A JSON object, or an empty one if the file is missing or damaged."""
    try:
        record = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}


def write_record(path: Path, record: dict[str, Any]) -> None:
    write_atomically(path, json.dumps(record, indent=2) + "\n")
