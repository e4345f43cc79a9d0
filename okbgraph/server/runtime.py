"""Java with Neo4j on its class path, and the class-data archive that halves its start."""

import hashlib
import os
import re
import subprocess
import time
import zipfile
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from okbgraph.server.browser import with_our_pages
from okbgraph.server.jars import BROWSER, SIGNED_ENDING
from okbgraph.server.java import java_environment

_UNUSED_SECONDS = 7 * 24 * 3600
_LONGEST_LINE = 4000
_SIGNATURE = re.compile(r"META-INF/[^/]+\.(?:SF|RSA|DSA|EC|MF)")
_OPENED = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("java.nio", "java.io", "sun.nio.ch")]


def _unsigned(signed: Path) -> Path:
    """A copy of a jar whose checksum has been verified. Where the cache cannot be written to, the jar itself."""
    copy = signed.parent.with_name(signed.stem)
    if zipfile.is_zipfile(copy):
        return copy
    if not os.access(copy.parent, os.W_OK):
        return signed
    draft = copy.with_suffix(f".{os.getpid()}.part")
    with zipfile.ZipFile(signed) as source, zipfile.ZipFile(draft, "w") as target:
        for entry in source.infolist():
            if not _SIGNATURE.fullmatch(entry.filename):
                target.writestr(entry, source.read(entry), zipfile.ZIP_STORED)
    return draft.replace(copy)


class Runtime:
    """A Java with Neo4j on its class path. Its first run lists the classes it loads, to be archived for later runs."""

    def __init__(self, java: Path, jars: Path, class_list: Path) -> None:
        self._java = str(java)
        # Checking signatures would cost each start a second, and keep those classes out of the archive.
        copies = [_unsigned(path) for path in sorted(jars.glob(f"*{SIGNED_ENDING}"))]
        self._jars = os.pathsep.join(map(str, [*copies, jars / "*"]))
        self._browser = jars / BROWSER
        self._class_list = class_list
        # Java accepts an archive only for the very same files.
        stamps = [(str(path), path.stat().st_mtime_ns) for path in (*copies, *jars.glob("*.jar"))]
        build = subprocess.run([java, "-Xinternalversion"], capture_output=True, env=java_environment(), check=False)
        self._archive = jars.with_name(
            f"classes-{hashlib.sha256(ascii((build.stdout, stamps)).encode()).hexdigest()[:12]}.jsa"
        )

    def lacks_archive(self) -> bool:
        return not self._archive.exists() and os.access(self._archive.parent, os.W_OK)

    def command(self) -> list[str]:
        browser = with_our_pages(self._browser)
        command = [self._java, "-cp", f"{self._jars}{os.pathsep}{browser}", *_OPENED]
        if self.lacks_archive():
            return [*command, f"-XX:DumpLoadedClassList={self._class_list.name}"]
        return [*command, f"-XX:SharedArchiveFile={self._archive}"]

    def make_archive(self) -> None:
        """Archive the classes loaded so far. Without an archive the server only starts more slowly."""
        draft, listed = self._archive.with_suffix(f".{os.getpid()}.part"), self._archive.with_suffix(".list")
        with suppress(OSError), FileLock(self._archive.with_suffix(".lock")):
            if self._archive.exists():
                return
            # The server is still writing the last line, and Java lists longer ones than it reads.
            lines = self._class_list.read_bytes().splitlines(keepends=True)[:-1]
            listed.write_bytes(b"".join(line for line in lines if len(line) < _LONGEST_LINE))
            options = ["-Xshare:dump", f"-XX:SharedClassListFile={listed}", f"-XX:SharedArchiveFile={draft}"]
            command = [self._java, "-cp", self._jars, *options]
            dump = subprocess.run(command, capture_output=True, env=java_environment(), check=False)
            if dump.returncode == 0:
                draft.replace(self._archive)
            elif dump.returncode > 0:
                self._archive.touch()  # Java ignores an empty archive, and later starts do not try again.
            for leftover in [listed, *self._archive.parent.glob(f"{self._archive.stem}.*.part")]:
                leftover.unlink()

    def prune_archives(self) -> None:
        """Each upgrade of Java or Neo4j leaves one behind, as large as all the jars."""
        with suppress(OSError):
            os.utime(self._archive)
            others = set(self._archive.parent.parent.glob("neo4j-*/classes-*.jsa")) - {self._archive}
            for rank, archive in enumerate(sorted(others, key=lambda path: -path.stat().st_mtime)):
                # One stays while it is in use, for a user who has two Javas.
                if rank or time.time() - archive.stat().st_mtime > _UNUSED_SECONDS:
                    archive.unlink()
                    archive.with_suffix(".lock").unlink(missing_ok=True)
