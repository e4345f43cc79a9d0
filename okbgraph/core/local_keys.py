"""Keys for ids that mean something only within one graph, such as 0, n7 or _:b1: the id, an @ and a suffix."""

import re

from okbgraph.core.triple import digest

_LOCAL = re.compile(r"(.*)@[0-9a-f]{8}-[0-9a-f]{6}", re.DOTALL)


def local_key(identifier: str, graph: str, *node: str) -> str:
    """`graph` is text that tells the graph from others. With the node's name, graphs that begin alike stay apart."""
    return f"{identifier}@{digest(graph, size=4)}-{digest(*node, size=3)}"


def own_id(key: str) -> str:
    """The id as the input has it."""
    return local[1] if (local := _LOCAL.fullmatch(key)) else key
