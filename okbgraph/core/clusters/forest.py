"""Growing clusters edge by edge, around pairs that must stay apart."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Generic, NamedTuple, TypeVar

Node = TypeVar("Node", bound=Hashable)

BY_USER = "user"
"""The `method` of an edge that a person's decision made."""
BY_JUDGE = "judge"
"""That of an edge that an LLM's answer made."""


class Link(NamedTuple):
    """A SAME_AS or EQUIV_REL edge between two numbered nodes."""

    a: int
    b: int
    score: float
    method: str
    inverse: bool = False
    support: int | None = None
    confidence: float | None = None


class Forest(Generic[Node]):
    """Union-find in which each node also knows whether it reads its root backwards."""

    def __init__(self, apart: Iterable[tuple[Node, Node]] = ()) -> None:
        self._parent: dict[Node, tuple[Node, bool]] = {}
        self._barred: dict[Node, set[Node]] = defaultdict(set)
        for a, b in apart:
            self._barred[a].add(b)
            self._barred[b].add(a)

    def find(self, node: Node) -> tuple[Node, bool]:
        """The node's root, and whether the node reads it backwards."""
        path = []
        while node in self._parent:
            path.append(node)
            node = self._parent[node][0]
        backwards = False
        for step in reversed(path):
            backwards ^= self._parent[step][1]
            self._parent[step] = node, backwards
        return node, backwards

    def join(self, a: Node, b: Node, inverse: bool = False) -> bool:
        """Join two clusters, unless they are one already or must stay apart."""
        (root, a_backwards), (other, b_backwards) = self.find(a), self.find(b)
        if root == other or any(self.find(node)[0] == root for node in self._barred.get(other, ())):
            return False
        self._parent[other] = root, a_backwards ^ b_backwards ^ inverse
        if other in self._barred:
            self._barred[root] |= self._barred.pop(other)
        return True


def spanning(links: Iterable[Link], forest: Forest[int]) -> list[Link]:
    """The links that join two clusters of the forest, taking decisions first and then the highest scores."""
    ranked = sorted(links, key=lambda link: (link.method != BY_USER, link.method != BY_JUDGE, -link.score))
    return [link for link in ranked if forest.join(link.a, link.b, link.inverse)]
