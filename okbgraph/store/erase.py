"""Removes a store from its database. What is ours is told by name: `Okb` labels, and `okb_` indexes."""

from okbgraph.core.results import Footprint
from okbgraph.store.graph import BATCH, Graph

# Without these two there is no lock, and no sign of an interrupted erase.
_DELETED_LAST = ("OkbLock", "OkbStore")
_NODES_AT_ONCE = 2000


def footprint(graph: Graph, store: str) -> Footprint:
    labels = graph.collected("sharing/our_labels")
    sizes = [graph.read("sharing/size_of_label", label=label, ours=labels)[0] for label in labels]
    indexes = _our_names(graph, "sharing/constraints") + _our_names(graph, "sharing/indexes")
    return Footprint(store, sum(nodes for nodes, _ in sizes), sum(edges for _, edges in sizes), len(indexes))


def delete_contents(graph: Graph) -> None:
    """The caller holds the writer's lock."""
    graph.write("sharing/begin_erasing")
    for label in graph.collected("sharing/our_labels"):
        if label not in _DELETED_LAST:
            _delete_nodes(graph, label)


def delete_remains(graph: Graph) -> None:
    """The caller has let go of the lock, whose open transaction would block the drop of its constraint."""
    for name in _our_names(graph, "sharing/constraints"):
        graph.define("sharing/drop_constraint", name=name)
    for name in _our_names(graph, "sharing/indexes"):
        graph.define("schema/drop_index", name=name)
    for label in sorted(graph.collected("sharing/our_labels"), key=lambda label: label == "OkbStore"):
        _delete_nodes(graph, label)


def _delete_nodes(graph: Graph, label: str) -> None:
    while True:
        # One node can have more edges than a transaction may hold.
        while graph.write("sharing/delete_edges", label=label, nodes=_NODES_AT_ONCE, most=BATCH) == [[BATCH]]:
            pass
        if graph.write("sharing/delete_nodes", label=label, nodes=_NODES_AT_ONCE) != [[_NODES_AT_ONCE]]:
            return


def _our_names(graph: Graph, listing: str) -> list[str]:
    return [name for name, _ in graph.read(listing) if name.startswith("okb_")]
