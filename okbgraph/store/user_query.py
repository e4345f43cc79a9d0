"""Runs a user's own Cypher."""

from collections.abc import Mapping
from typing import Any

import neo4j
from neo4j.exceptions import ClientError
from neo4j.graph import Node, Path, Relationship

from okbgraph.core.errors import InputError
from okbgraph.core.results import QueryResult
from okbgraph.store.graph import Graph


def user_query(graph: Graph, cypher: str, parameters: Mapping[str, Any], write: bool) -> QueryResult:
    """Unless `write`, the server itself refuses to change anything."""
    with graph.session(neo4j.WRITE_ACCESS if write else neo4j.READ_ACCESS) as session:
        try:
            result = session.run(cypher, dict(parameters))
            return QueryResult(list(result.keys()), (_plain(dict(record)) for record in result))
        except ClientError as error:
            if error.code == "Neo.ClientError.Statement.AccessMode":
                raise InputError("This query writes, and `query` only reads unless you add --write.") from error
            raise InputError(f"Neo4j refused the query: {error.message}") from error


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Node | Relationship):
        return {key: _plain(item) for key, item in value.items() if not key.startswith("okb_")}
    if isinstance(value, Path):
        steps = zip(value.relationships, value.nodes[1:], strict=True)
        return [_plain(value.start_node), *(part for edge, node in steps for part in (edge.type, _plain(node)))]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.hex() if isinstance(value, bytes | bytearray) else str(value)
