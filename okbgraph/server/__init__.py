"""The Neo4j that okbgraph downloads and runs for a store folder."""

from okbgraph.server.server import LocalServer, ServerStatus

__all__ = ["LocalServer", "ServerStatus"]
