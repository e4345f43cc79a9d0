"""The canonical graph as GraphML, RDF or a NetworkX graph."""

from pathlib import Path
from typing import TYPE_CHECKING

from okbgraph.core.errors import InputError
from okbgraph.formats.writers import graphml, rdf
from okbgraph.formats.writers.canonical import CanonicalGraph
from okbgraph.formats.writers.targets import GRAPH_FORMATS, text_output

if TYPE_CHECKING:
    import networkx as nx


def write_graph(graph: CanonicalGraph, target: Path | None, format: str) -> int:
    """Write the graph as it comes, to standard output if there is no target. Returns the number of facts."""
    if format not in GRAPH_FORMATS:
        raise InputError(f"{format} holds a table, not a graph. Use one of {', '.join(GRAPH_FORMATS)}.")
    with text_output(target) as write:
        return graphml.write(graph, write) if format == "graphml" else rdf.write(graph, write, turtle=format == "ttl")


def to_networkx(graph: CanonicalGraph) -> "nx.MultiDiGraph":
    """Entities as nodes by id, and facts as edges keyed by id."""
    import networkx as nx

    network = nx.MultiDiGraph()
    network.add_nodes_from(graph.nodes())
    network.add_edges_from(graph.edges())
    return network
