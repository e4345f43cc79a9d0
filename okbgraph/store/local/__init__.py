"""The Neo4j that okbgraph downloads and runs for a store folder."""

from okbgraph.store.local.server import LocalServer, ServerStatus

__all__ = ["LocalServer", "ServerStatus"]
