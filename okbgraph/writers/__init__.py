"""Tables and the canonical graph to files."""

from okbgraph.writers.canonical import CanonicalGraph
from okbgraph.writers.graphs import to_networkx, write_graph
from okbgraph.writers.tables import write_table
from okbgraph.writers.targets import GRAPH_FORMATS, TABLE_FORMATS, output_format

__all__ = [
    "GRAPH_FORMATS",
    "TABLE_FORMATS",
    "CanonicalGraph",
    "output_format",
    "to_networkx",
    "write_graph",
    "write_table",
]
