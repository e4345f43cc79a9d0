"""Neo4j's jars: pinned by jars.lock, kept in the user's cache, and checked before every start."""

import hashlib
import os
import re
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import platformdirs
from filelock import FileLock

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report

if TYPE_CHECKING:
    from requests import Session

BROWSER = "browser.zip"
"""Not named as a jar, since a copy with more pages takes its place on the class path."""

SIGNED_ENDING = ".signed"
"""Likewise for the signed jars that every start loads, whose place is taken by copies without the signature."""
_LOCK = Path(__file__).with_name("jars.lock")
_ATTEMPTS = 3
_THREADS = 8


@dataclass(frozen=True)
class Jar:
    address: str
    """Its path in a Maven repository."""
    name: str
    size: int
    sha256: str

    def is_intact(self, path: Path) -> bool:
        if not path.is_file() or path.stat().st_size != self.size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256


def locked_jars() -> list[Jar]:
    jars = []
    for line in _LOCK.read_text(encoding="utf-8").splitlines()[1:]:
        coordinates, size, sha256 = line.split()
        group, artifact, version, *classifier = coordinates.split(":")
        file = "-".join([artifact, version, *classifier]) + ".jar"
        name = BROWSER if artifact == "neo4j-browser" else f"{group}.{file}"
        name += SIGNED_ENDING * (group == "org.eclipse.collections")
        jars.append(Jar("/".join([*group.split("."), artifact, version, file]), name, int(size), sha256))
    return jars


def jar_folder() -> Path:
    """One folder for each set of jars, so that two versions of okbgraph do not disturb each other."""
    cache = os.environ.get("OKBGRAPH_CACHE") or platformdirs.user_cache_dir("okbgraph", appauthor=False)
    digest = hashlib.sha256("".join(jar.sha256 for jar in locked_jars()).encode()).hexdigest()
    return Path(cache).expanduser().resolve() / f"neo4j-{digest[:12]}" / "jars"


def provide_jars(jars: list[Jar], folder: Path, report: Report) -> None:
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
            _download_all(lacking, folder, advance)


def _lacking(jars: list[Jar], folder: Path) -> list[Jar]:
    with ThreadPoolExecutor(_THREADS) as pool:
        intact = pool.map(lambda jar: jar.is_intact(folder / jar.name), jars)
        return [jar for jar, is_intact in zip(jars, intact, strict=True) if not is_intact]


def _download_all(jars: list[Jar], folder: Path, advance: Callable[[float], None]) -> None:
    from jgo.constants import MAVEN_CENTRAL_URL
    from requests import Session

    repository = (os.environ.get("OKBGRAPH_MAVEN_MIRROR") or MAVEN_CENTRAL_URL).rstrip("/")
    with Session() as session, ThreadPoolExecutor(_THREADS) as pool:
        largest_first = sorted(jars, key=lambda jar: -jar.size)
        downloads = [pool.submit(_download, session, repository, jar, folder) for jar in largest_first]
        try:
            for download in as_completed(downloads):
                advance(download.result())
        finally:
            pool.shutdown(cancel_futures=True)


def _download(session: "Session", repository: str, jar: Jar, folder: Path) -> int:
    from requests import HTTPError, RequestException
    from requests.exceptions import SSLError

    partial = folder / f"{jar.name}.part"
    for attempt in range(_ATTEMPTS):
        time.sleep(attempt / 2)
        try:
            with session.get(f"{repository}/{jar.address}", stream=True, timeout=(10, 60)) as response:
                response.raise_for_status()
                with partial.open("wb") as file:
                    file.writelines(response.iter_content(1 << 16))
        except HTTPError:
            cause = f"it answers with HTTP status {response.status_code}"
        except SSLError:
            cause = "its certificate is not trusted (REQUESTS_CA_BUNDLE can name your own authorities)"
        except RequestException as error:
            cause = f"the connection failed ({type(error).__name__})"
        else:
            if jar.is_intact(partial):
                partial.replace(folder / jar.name)
                return jar.size
            cause = "what arrives does not have the pinned checksum"
    partial.unlink(missing_ok=True)
    without_login = re.sub(r"[^/]*@", "", repository)
    raise StoreError(
        f"Could not download {Path(jar.address).name} from {without_login}: {cause}.\n"
        "Check the network and run the command again, which keeps the finished files. Or set OKBGRAPH_MAVEN_MIRROR "
        f"to a mirror of Maven Central, copy {folder.parent} from another machine, or use your own Neo4j with --uri."
    )
