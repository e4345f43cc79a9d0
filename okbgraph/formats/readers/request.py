"""What a reader is asked to do with one input."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from okbgraph.formats.readers.graphs.nodes import OnlyNodes


@dataclass(frozen=True)
class Request:
    """The flags, checked; the node tables that came with the input, nearest first; and where warnings go."""

    format: str | None
    wanted: Mapping[str, str]
    node_name: str
    warn: Callable[[str], None]
    node_tables: Sequence[OnlyNodes] = ()
    first_table_matches: bool = False
    """The first node table is the input's own, as `a-nodes.csv` is for `a-edges.csv`."""
