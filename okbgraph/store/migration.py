"""The steps from each released format to the next. One that is interrupted is run again, so it must allow that."""

from okbgraph.store.graph import Graph
from okbgraph.store.state import document, put_document


def from_version_1(graph: Graph) -> None:
    """The next resolve is a full one, which rebuilds name keys, statistics and normal forms."""
    graph.apply(put_document("progress", document(graph, "progress", {}) | {"full_due": True}))
