"""The steps from each released format to the next. One that is interrupted is run again, so it must allow that."""

from okbgraph.store import paging
from okbgraph.store.graph import Graph, steps
from okbgraph.store.ids import index_hash
from okbgraph.store.state import document, put_document


def from_version_1(graph: Graph) -> None:
    """The next resolve is a full one, which rebuilds name keys, statistics and normal forms."""
    unindexed = paging.all_rows(graph, "load/unindexed_triples")
    for step in steps("load/index_triples", ((id_, index_hash(source)) for id_, source in unindexed)):
        graph.apply(step)
    graph.apply(put_document("progress", document(graph, "progress", {}) | {"full_due": True}))
