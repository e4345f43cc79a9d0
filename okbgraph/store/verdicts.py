"""What LLM judges have been asked, and what they said: so that no question is paid for twice."""

from typing import NamedTuple

from okbgraph.store.graph import Graph, Step
from okbgraph.store.state import document, put_document


class Verdict(NamedTuple):
    answer: str
    """`same`, `different` or `unsure`."""
    reason: str


Verdicts = dict[str, dict[str, Verdict]]
"""By the question's key, then by model."""


def read_verdicts(graph: Graph) -> Verdicts:
    stored = document(graph, "verdicts", {})
    return {key: {model: Verdict(*row) for model, row in by_model.items()} for key, by_model in stored.items()}


def put_verdicts(verdicts: Verdicts) -> Step:
    return put_document("verdicts", verdicts)
