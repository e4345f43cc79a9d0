"""A scratch Neo4j with APOC, which neo4j-graphrag needs. It has the settings of okbgraph's own server."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from jgo.maven import MavenContext

from benchmarks.peers.environment import PeerError
from okbgraph.core.report import Report
from okbgraph.server.folder import StoreFolder
from okbgraph.server.jars import jar_folder, locked_jars, provide_jars
from okbgraph.store.local_server import local_server

_VERSION = "5.26.19"
_ROOTS = [f"org.neo4j.procedure:{artifact}:{_VERSION}" for artifact in ("apoc-core", "apoc-common")]


@contextmanager
def server_with_apoc(work: Path) -> Iterator[dict[str, str]]:
    """Gives the variables by which a driver reaches the server."""
    apoc, neo4j, report = _apoc_jars(work), jar_folder(), Report(quiet=True)
    provide_jars(locked_jars(), neo4j, report)
    # APOC must be both a plugin and on the class path, which is a folder of the cache. So this server has its own.
    with patch.dict(os.environ, OKBGRAPH_CACHE=str(work / "cache")), TemporaryDirectory(dir=work) as scratch:
        _copy_missing([*(neo4j / jar.name for jar in locked_jars()), *apoc], jar_folder())
        store = StoreFolder(Path(scratch))
        store.claim()
        _copy_missing(apoc, store.home / "plugins")
        server = local_server(store.path, report)
        try:
            yield {f"SCRATCH_{name}": value for name, value in server.env().items()}
        finally:
            server.stop()


def _copy_missing(files: list[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for file in files:
        if not (folder / file.name).exists():
            shutil.copy(file, folder)


def _apoc_jars(work: Path) -> list[Path]:
    """APOC and those of its dependencies that Neo4j does not bring."""
    folder = work / f"apoc-{_VERSION}"
    if folder.exists():
        return list(folder.iterdir())
    brought = {jar.address.rsplit("/", 2)[0] for jar in locked_jars()}
    draft = work / "apoc.part"
    draft.mkdir(exist_ok=True)
    maven = MavenContext(repo_cache=work / "maven")
    try:
        roots, needed = maven.resolver.resolve([maven.create_dependency(root) for root in _ROOTS])
        for artifact in (each.artifact for each in [*roots, *needed] if each.scope != "test"):
            if f"{artifact.groupId.replace('.', '/')}/{artifact.artifactId}" not in brought:
                shutil.copy(artifact.resolve(), draft)
    except (OSError, RuntimeError) as error:
        raise PeerError(f"APOC could not be downloaded: {error}") from error
    return list(draft.rename(folder).iterdir())
