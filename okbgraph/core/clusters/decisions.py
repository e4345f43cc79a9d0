"""Users' merges and splits, which name spellings and sources because phrase ids do not last."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from okbgraph.core.clusters.forest import Forest
from okbgraph.core.triple import digest


class Side(NamedTuple):
    """A spelling: all its uses, or the one in a source or, where no source tells it, in a triple."""

    name: str
    source: str | None = None
    triple: str | None = None
    alone: bool = False
    """The decision moves this use by itself. Otherwise the use stands for the meaning that it belongs to."""

    @property
    def is_one_use(self) -> bool:
        return self.source is not None or self.triple is not None

    @property
    def use(self) -> "Side":
        return self._replace(alone=False)

    def __str__(self) -> str:
        if self.triple is not None:
            return f"{self.name!r} in triple {self.triple}"
        return repr(self.name) if self.source is None else f"{self.name!r} in {self.source!r}"


@dataclass(frozen=True)
class Decision:
    """That two noun phrases, or two relation phrases, mean the same or do not."""

    same: bool
    a: Side
    b: Side
    relation: bool = False
    inverse: bool = False

    @property
    def id(self) -> str:
        sides = sorted(digest(*(str(field) for field in side)) for side in (self.a, self.b))
        return "d" + digest(*sides, str((self.same, self.relation, self.inverse)), size=5)

    @property
    def action(self) -> str:
        return "merge" if self.same else "split"

    def __str__(self) -> str:
        joint = "from" if not self.same else "with the inverse of" if self.inverse else "with"
        return f"{self.action} {'relation ' if self.relation else ''}{self.a} {joint} {self.b}"


def contradiction(decisions: Sequence[Decision]) -> list[Decision]:
    """Decisions that cannot all hold: one of them, then the chain of merges against it. Empty if there are none."""
    for relation in (False, True):
        of_kind = [decision for decision in decisions if decision.relation == relation]
        forest: Forest[Side] = Forest()
        merges = [d for d in of_kind if d.same and forest.join(d.a.use, d.b.use, d.inverse)]
        for decision in of_kind:
            (a, a_backwards), (b, b_backwards) = forest.find(decision.a.use), forest.find(decision.b.use)
            if a == b and (not decision.same or a_backwards ^ b_backwards != decision.inverse):
                return [decision, *_chain(merges, decision.a.use, decision.b.use)]
    return []


def _chain(merges: list[Decision], start: Side, end: Side) -> list[Decision]:
    import networkx as nx

    graph = nx.Graph((merge.a.use, merge.b.use, {"merge": merge}) for merge in merges)
    graph.add_node(start)
    return [graph.edges[edge]["merge"] for edge in nx.utils.pairwise(nx.shortest_path(graph, start, end))]
