"""An entity's cluster for users of py2neo, which is end of life and so on no other path."""

from typing import TYPE_CHECKING

from okbgraph.core.errors import InputError
from okbgraph.server.endpoint import Endpoint
from okbgraph.store.queries import query_text

if TYPE_CHECKING:
    from py2neo import Subgraph


def cluster_subgraph(endpoint: Endpoint, entity_id: str) -> "Subgraph":
    try:
        import py2neo
    except ImportError:
        raise InputError("This needs py2neo: install okbgraph with its `py2neo` extra.") from None
    graph = py2neo.Graph(endpoint.uri, name=endpoint.database, auth=(endpoint.username, endpoint.password))
    return graph.run(query_text("look/cluster_subgraph"), id=entity_id).to_subgraph()
