"""The doubtful pairs that the last resolves left."""

from typing import NamedTuple

from okbgraph.store.graph import Graph, Step
from okbgraph.store.state import document, put_document

SCORE_BINS = 20


class StoredDoubt(NamedTuple):
    """Two phrases by id, which are one for a suspected homonym. Format version 1 has only the first three fields."""

    a: str
    b: str
    score: float
    facts: int = 1
    together: bool = False
    a_triple: str | None = None
    """One in which the phrase has the sense that was scored."""
    b_triple: str | None = None


def read_doubts(graph: Graph) -> list[StoredDoubt]:
    return [StoredDoubt(*row) for row in document(graph, "doubts", [])]


def put_doubts(doubts: list[StoredDoubt]) -> Step:
    return put_document("doubts", doubts)


def read_dropped_scores(graph: Graph) -> list[int]:
    """A histogram of the pairs that the last full resolve left apart, and that were too harmless to keep."""
    return document(graph, "dropped_scores", [0] * SCORE_BINS)


def put_dropped_scores(counts: list[int]) -> Step:
    return put_document("dropped_scores", counts)
