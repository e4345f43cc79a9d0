"""Which store a command means: a folder with its local server, or the user's own server."""

import os
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report
from okbgraph.server import LocalServer
from okbgraph.server.endpoint import Endpoint
from okbgraph.server.folder import StoreFolder
from okbgraph.store.local_server import local_server

_DEFAULT_FOLDER = Path(".okbgraph")


@dataclass(frozen=True)
class Folder:
    path: Path
    server: LocalServer

    @property
    def exists(self) -> bool:
        return StoreFolder(self.path).is_store()

    def endpoint(self) -> Endpoint:
        return self.server.start()

    def __str__(self) -> str:
        return str(self.path)


@dataclass(frozen=True)
class OwnServer:
    address: Endpoint
    exists: bool = True

    def endpoint(self) -> Endpoint:
        return self.address

    def __str__(self) -> str:
        return self.address.uri + (f" (database {self.address.database})" if self.address.database else "")


Location = Folder | OwnServer


def locate(store: str | os.PathLike[str] | None, given: dict[str, str | None], report: Report) -> Location:
    """`given` holds the uri, username, password and database that were passed; NEO4J_* variables fill the gaps."""
    if store is not None and given["uri"]:
        raise InputError("--store and --uri name two different stores: give one of them.")
    folder = store if store is not None else os.environ.get("OKBGRAPH_STORE") or None
    login = {name: value or os.environ.get(f"NEO4J_{name.upper()}") or None for name, value in given.items()}
    # Many users have NEO4J_URI set for other tools.
    if login["uri"] and (given["uri"] or (folder is None and not StoreFolder(_DEFAULT_FOLDER).is_store())):
        if "@" in urlsplit(login["uri"]).netloc:
            raise InputError("The Neo4j address holds a login. Give it as NEO4J_USERNAME and NEO4J_PASSWORD instead.")
        return OwnServer(Endpoint(login["uri"], login["username"] or "neo4j", login["password"], login["database"]))
    path = Path(_DEFAULT_FOLDER if folder is None else folder).expanduser().absolute()
    return Folder(path, local_server(path, report))
