"""Users' merges and splits, which name spellings and sources because phrase ids do not last."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER, Forest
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
    model: str | None = None
    """The LLM that answered, if no person did. It is no part of the id, so a person who agrees takes it over."""
    reason: str | None = None

    @property
    def id(self) -> str:
        sides = sorted(digest(*(str(field) for field in side)) for side in (self.a, self.b))
        return "d" + digest(*sides, str((self.same, self.relation, self.inverse)), size=5)

    @property
    def action(self) -> str:
        return "merge" if self.same else "split"

    @property
    def method(self) -> str:
        """Of the edge that a merge makes."""
        return BY_USER if self.model is None else BY_JUDGE

    def __str__(self) -> str:
        joint = "from" if not self.same else "with the inverse of" if self.inverse else "with"
        text = f"{self.action} {'relation ' if self.relation else ''}{self.a} {joint} {self.b}"
        if self.model is None:
            return text
        return f"{text} (by the model {self.model}{f': {self.reason}' if self.reason else ''})"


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


def without_overruled(decisions: Sequence[Decision]) -> list[Decision]:
    """Leave out the models' decisions that contradict a person's. Of two models' that clash, the earlier stays."""
    ruled = {(d.relation, d.same, side) for d in decisions if d.model is None for side in (d.a, d.b)}

    def widened(decision: Decision) -> Decision:
        # A decision on one use outranks one on the whole spelling, but a model's must not outrank a person's that way.
        a, b = (
            Side(side.name) if (decision.relation, not decision.same, Side(side.name)) in ruled else side
            for side in (decision.a, decision.b)
        )
        return decision if decision.model is None else replace(decision, a=a, b=b)

    kept = [(widened(decision), decision) for decision in decisions]
    while True:
        clash = contradiction([wide for wide, _ in kept])
        overruled = [at for at, (wide, _) in enumerate(kept) if wide.model is not None and wide in clash]
        if not overruled:
            return [decision for _, decision in kept]
        del kept[overruled[-1]]


def _chain(merges: list[Decision], start: Side, end: Side) -> list[Decision]:
    import networkx as nx

    graph = nx.Graph((merge.a.use, merge.b.use, {"merge": merge}) for merge in merges)
    graph.add_node(start)
    return [graph.edges[edge]["merge"] for edge in nx.utils.pairwise(nx.shortest_path(graph, start, end))]
