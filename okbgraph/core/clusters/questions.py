"""The review queue: which doubtful pairs are still open, and which of them matter most."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.clusters.forest import Forest
from okbgraph.core.triple import digest

WRONG_MERGE_COST = 5.0
"""In missed merges. A wrong merge states false facts, while a missed one only leaves true ones scattered."""


def expected_harm(score: Any, facts: Any, together: Any) -> Any:
    """The chance that the resolver is wrong, times the facts at stake. For numbers or arrays."""
    return facts * (together * (1 - score) * WRONG_MERGE_COST + (1 - together) * score)


class Member(NamedTuple):
    """One side of a question."""

    side: Side
    id: str
    """Of its phrase or relation."""
    cluster: str
    """The id of its entity or predicate."""
    triple: str | None = None
    """One in which it has the meaning asked about, if the spelling may have several."""


@dataclass(frozen=True)
class Question:
    """Do these two mean the same?"""

    a: Member
    b: Member
    score: float
    facts: int
    """Those that another answer than the resolver's would move: the facts of the smaller side."""
    relation: bool = False
    inverse: bool = False

    @property
    def together(self) -> bool:
        return self.a.cluster == self.b.cluster

    @property
    def kind(self) -> str:
        if self.relation:
            return "relation"
        if self.a.side.name == self.b.side.name:
            return "homonym"
        return "merge" if self.together else "missed"

    @cached_property
    def harm(self) -> float:
        return float(expected_harm(self.score, self.facts, self.together))

    @cached_property
    def key(self) -> str:
        """The same for as long as the two sides are, whatever becomes of their ids."""
        return digest(self.answer(True).id, size=8)

    def answer(self, same: bool, model: str | None = None, reason: str | None = None) -> Decision:
        return Decision(same, self.a.side, self.b.side, self.relation, self.inverse and same, model, reason)


def open_questions(
    questions: Sequence[Question], decisions: Iterable[Decision], predicates: Mapping[str, str]
) -> list[Question]:
    """The most harmful first, without those that the decisions settle, even before the clusters have followed them.

    `predicates` has the predicate of each relation phrase that shares one with a question's.
    """
    cluster = {(True, Side(name)): predicate for name, predicate in predicates.items()}
    cluster |= {(q.relation, member.side): member.cluster for q in questions for member in (q.a, q.b)}
    sides: Forest[tuple[bool, Side]] = Forest()
    clusters: Forest[str] = Forest()
    splits = []
    for decision in decisions:
        a, b = (decision.relation, decision.a.use), (decision.relation, decision.b.use)
        if not decision.same:
            splits.append((a, b))
            continue
        sides.join(a, b)
        if a in cluster and b in cluster:
            clusters.join(cluster[a], cluster[b])

    def of_sides(*pair: tuple[bool, Side]) -> frozenset[object]:
        return frozenset(sides.find(side)[0] for side in pair)

    def of_clusters(*pair: tuple[bool, Side]) -> frozenset[object]:
        return frozenset(clusters.find(cluster[side])[0] for side in pair)

    closed = {of_sides(*pair) for pair in splits}
    closed |= {of_clusters(a, b) for a, b in splits if a in cluster and b in cluster}
    found = []
    for question in sorted(questions, key=attrgetter("harm"), reverse=True):
        pair = [(question.relation, member.side) for member in (question.a, question.b)]
        # One question settles a pair of clusters; within a cluster, each edge is a question of its own.
        named = of_sides(*pair)
        asked = named if question.together else of_clusters(*pair)
        if len(asked) == 2 and asked not in closed and named not in closed:
            closed.add(asked)
            found.append(question)
    return found
