"""The steps from each released format to the next. One that is interrupted is run again, so it must allow that."""

from okbgraph.core.method_names import DEFAULT
from okbgraph.store import paging
from okbgraph.store.graph import Graph, steps
from okbgraph.store.ids import index_hash
from okbgraph.store.state import document, put_document


def from_version_1(graph: Graph) -> None:
    """The next resolve is a full one, which rebuilds name keys and normal forms."""
    unindexed = paging.all_rows(graph, "load/unindexed_triples")
    for step in steps("load/index_triples", ((id_, index_hash(source)) for id_, source in unindexed)):
        graph.apply(step)
    graph.define("schema/triple_indexes")
    progress, settings = document(graph, "progress", {}), document(graph, "settings", {})
    # A correction to version 1's model weighs features that no longer exist.
    if settings.get("models", {}).pop(DEFAULT, None):
        progress["training_dropped"] = True
    progress |= {"full_due": True, "name_keys_stale": True}
    graph.apply(
        put_document("progress", progress), put_document("settings", settings), put_document("statistics", None)
    )
