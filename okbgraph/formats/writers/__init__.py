"""Tables and the canonical graph to files."""

from okbgraph.formats.writers.canonical import CanonicalGraph
from okbgraph.formats.writers.graphs import to_networkx, write_graph
from okbgraph.formats.writers.tables import write_table
from okbgraph.formats.writers.targets import GRAPH_FORMATS, TABLE_FORMATS, output_format

__all__ = [
    "GRAPH_FORMATS",
    "TABLE_FORMATS",
    "CanonicalGraph",
    "output_format",
    "to_networkx",
    "write_graph",
    "write_table",
]
