"""What explaining noun phrases and explaining relation phrases have in common."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import networkx as nx

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.results import Edge


def stored_path(edges: list[list[Any]], start: str, end: str) -> list[list[Any]]:
    """The stored edges from one node to another, each turned to lead on from the one before."""
    graph = nx.Graph((edge[0], edge[1], {"properties": edge[2:]}) for edge in edges)
    graph.add_node(start)
    return [[x, y, *graph.edges[x, y]["properties"]] for x, y in pairwise(nx.shortest_path(graph, start, end))]


def bearing_on(decisions: list[Decision], names: Iterable[str]) -> list[Decision]:
    known = set(names)
    return [decision for decision in decisions if decision.a.name in known and decision.b.name in known]


def listed(decisions: list[Decision]) -> list[str]:
    return [f"{decision.id}: {decision}" for decision in decisions]


def why_together(path: list[Edge]) -> str:
    if not path:
        return "They are one and the same phrase."
    return "An edge joins them." if len(path) == 1 else f"A path of {len(path)} edges joins them."
