"""The store's password, which appears on no command line and is in force from the server's first moment."""

import hashlib
import secrets

from okbgraph.server.endpoint import Endpoint
from okbgraph.server.folder import StoreFolder, write_atomically
from okbgraph.server.process import USERNAME, Run

_HASH_ROUNDS = 1024


def endpoint_of(folder: StoreFolder, run: Run) -> Endpoint:
    return Endpoint(run.uri, USERNAME, read_password(folder), "neo4j", run.browser_url)


def read_password(folder: StoreFolder) -> str | None:
    try:
        return folder.password.read_text(encoding="utf-8", errors="replace").strip() or None
    except FileNotFoundError:
        return None


def prepare_login(folder: StoreFolder) -> None:
    """Write what `neo4j-admin dbms set-initial-password` would. Neo4j reads it when it creates its user."""
    password = read_password(folder)
    if password is None:
        forget_login(folder)
        password = secrets.token_hex(16)
        write_atomically(folder.password, password + "\n")
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    initial = folder.data / "dbms" / "auth.ini"
    initial.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(initial, f"{USERNAME}:SHA-256,{digest.hex().upper()},{salt.hex().upper()},{_HASH_ROUNDS}:\n")


def forget_login(folder: StoreFolder) -> None:
    """Drop the system database of a stopped server. It holds the users, none of the graph, and is made anew."""
    folder.drop_database("system")
