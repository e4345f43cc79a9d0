"""Neo4j's jars: pinned by jars.lock, kept in the user's cache, and checked before every start."""

import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from filelock import FileLock

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server.cache import cache_folder
from okbgraph.server.downloads import THREADS, DownloadError, PinnedFile, download_all

BROWSER = "browser.zip"
"""Not named as a jar, since a copy with more pages takes its place on the class path."""

SIGNED_ENDING = ".signed"
"""Likewise for the signed jars that every start loads, whose place is taken by copies without the signature."""
_LOCK = Path(__file__).with_name("jars.lock")


def locked_jars() -> list[PinnedFile]:
    jars = []
    for line in _LOCK.read_text(encoding="utf-8").splitlines()[1:]:
        coordinates, size, sha256 = line.split()
        group, artifact, version, *classifier = coordinates.split(":")
        file = "-".join([artifact, version, *classifier]) + ".jar"
        name = BROWSER if artifact == "neo4j-browser" else f"{group}.{file}"
        name += SIGNED_ENDING * (group == "org.eclipse.collections")
        jars.append(PinnedFile("/".join([*group.split("."), artifact, version, file]), name, int(size), sha256))
    return jars


def jar_folder() -> Path:
    """One folder for each set of jars, so that two versions of okbgraph do not disturb each other."""
    digest = hashlib.sha256("".join(jar.sha256 for jar in locked_jars()).encode()).hexdigest()
    return cache_folder() / f"neo4j-{digest[:12]}" / "jars"


def provide_jars(jars: list[PinnedFile], folder: Path, report: Report) -> None:
    """Download those that are missing or damaged."""
    if not _lacking(jars, folder):
        return
    folder.mkdir(parents=True, exist_ok=True)
    with report.step("Downloading Neo4j", sum(jar.size for jar in jars)) as advance, FileLock(f"{folder}.lock"):
        # Another command may have fetched them while this one waited.
        if lacking := _lacking(jars, folder):
            size = sum(jar.size for jar in lacking)
            report.note(f"Downloading Neo4j Community (GPL-3, {size / 1e6:.0f} MB) into {folder.parent}, once.")
            advance(sum(jar.size for jar in jars) - size)
            try:
                download_all(_repository(), lacking, folder, advance)
            except DownloadError as error:
                raise StoreError(
                    f"{error}\nCheck the network and run the command again, which keeps the finished files. Or set "
                    f"OKBGRAPH_MAVEN_MIRROR to a mirror of Maven Central, copy {folder.parent} from another machine, "
                    "or use your own Neo4j with --uri."
                ) from None


def _repository() -> str:
    from jgo.constants import MAVEN_CENTRAL_URL

    return (os.environ.get("OKBGRAPH_MAVEN_MIRROR") or MAVEN_CENTRAL_URL).rstrip("/")


def _lacking(jars: list[PinnedFile], folder: Path) -> list[PinnedFile]:
    with ThreadPoolExecutor(THREADS) as pool:
        intact = pool.map(lambda jar: jar.is_intact(folder / jar.name), jars)
        return [jar for jar, is_intact in zip(jars, intact, strict=True) if not is_intact]
