"""The store's format: its version, migrations and indexes."""

import time
from collections.abc import Callable

from okbgraph.core.errors import StoreError
from okbgraph.store.graph import Graph
from okbgraph.store.migration import from_version_1

FORMAT_VERSION = 2

MIGRATIONS: dict[int, Callable[[Graph], None]] = {1: from_version_1}
"""From each released format to the next."""


def format_version(graph: Graph, erasing: bool = False) -> int | None:
    """None in a database that okbgraph has not written to. A newer format is refused, as is half a store."""
    rows = graph.read("state/format_version")
    if rows and rows[0][0] > FORMAT_VERSION:
        raise StoreError(
            f"This store has format version {rows[0][0]}, and this okbgraph reads up to {FORMAT_VERSION}. "
            "Upgrade okbgraph; the store is unchanged."
        )
    if rows and rows[0][1] and not erasing:
        raise StoreError("This store is partly erased. Run `okbgraph erase` to remove the rest.")
    return rows[0][0] if rows else None


def create(graph: Graph, labels: str = "plain") -> str:
    """Returns the store's labels, which another writer may have chosen first."""
    constrain(graph, "schema/constraints")
    await_indexes(graph)
    return graph.write("state/create_store", version=FORMAT_VERSION, labels=labels)[0][0]


def constrain(graph: Graph, constraints: str) -> None:
    """A server that died while creating a constraint keeps its unfinished index, which blocks a second attempt."""
    try:
        graph.define(constraints)
    except StoreError as error:
        if getattr(error.__cause__, "code", None) != "Neo.ClientError.Schema.IndexWithNameAlreadyExists":
            raise
        for name, _ in graph.read("schema/unready_indexes"):
            graph.define("schema/drop_index", name=name)
        graph.define(constraints)


def migrate(graph: Graph) -> None:
    for version in range(format_version(graph) or FORMAT_VERSION, FORMAT_VERSION):
        MIGRATIONS[version](graph)
        await_indexes(graph)
        graph.write("state/set_format_version", version=version + 1)


def await_indexes(graph: Graph) -> None:
    while unready := graph.read("schema/unready_indexes"):
        if failed := [name for name, state in unready if state == "FAILED"]:
            raise StoreError(
                f"Neo4j could not build the index {failed[0]}. Check its log and disk space, "
                f"run `DROP INDEX {failed[0]}`, and then `okbgraph resolve --full`."
            )
        time.sleep(0.05)
