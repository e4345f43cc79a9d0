"""The coordinates of the page's pictures."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

import networkx as nx

from okbgraph.operations.review.entities import EntityView, SameAs
from okbgraph.operations.review.overview import ScoreBin

_NODES_DRAWN = 30
_LONGEST_LABEL = 24
_BOX_WIDTH, _COLUMN, _ROW = 170, 246, 38


class Box(NamedTuple):
    x: float
    y: float
    id: str
    name: str

    @property
    def label(self) -> str:
        return self.name if len(self.name) <= _LONGEST_LABEL else self.name[: _LONGEST_LABEL - 1] + "…"


class Tree(NamedTuple):
    boxes: list[Box]
    branches: list[tuple[Box, Box, SameAs]]
    width: float
    height: float
    box_width: float = _BOX_WIDTH


def heights(bins: Sequence[ScoreBin], tallest: float) -> list[tuple[float, float]]:
    """Of each bin's `together` and `apart`. Square roots, since the two ends of the scale hold most pairs."""
    scale = tallest / sqrt(max(1, *(found.together + found.apart for found in bins)))
    each = [scale / sqrt(max(1, found.together + found.apart)) for found in bins]
    return [(found.together * size, found.apart * size) for found, size in zip(bins, each, strict=True)]


def cluster_tree(view: EntityView) -> Tree:
    """From the commonest spelling on the left, each leaf in a row of its own."""
    names = {spelling.phrase.id: spelling.phrase.name for spelling in view.spellings}
    graph = nx.Graph((edge.a, edge.b, {"edge": edge}) for edge in sorted(view.edges, key=lambda edge: -edge.score))
    graph.add_nodes_from(names)
    boxes: dict[str, Box] = {}
    tree = nx.DiGraph()
    rows = 0

    def place(node: str, depth: int) -> float:
        nonlocal rows
        below = [place(child, depth + 1) for child in tree[node]]
        y = (below[0] + below[-1]) / 2 if below else (rows + 0.5) * _ROW
        rows += not below
        boxes[node] = Box(1 + depth * _COLUMN, y, node, names[node])
        return y

    for root in list(names)[:1]:
        tree.add_node(root)
        tree.add_edges_from(list(nx.bfs_edges(graph, root))[: _NODES_DRAWN - 1])
        place(root, 0)
    branches = [(boxes[a], boxes[b], graph.edges[a, b]["edge"]) for a, b in tree.edges]
    width = max((box.x for box in boxes.values()), default=0) + _BOX_WIDTH + 1
    return Tree(list(boxes.values()), branches, width, rows * _ROW)
