"""Why the resolver gave a question its score."""

from collections.abc import Sequence
from typing import NamedTuple

from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import InputError
from okbgraph.operations.explain import Scorer
from okbgraph.operations.explain_relations import explain_relations
from okbgraph.operations.naming import relation_id
from okbgraph.operations.run import start_run
from okbgraph.operations.session import Session
from okbgraph.store import lookup

_TERMS_SHOWN = 8
_RULE_COUNTS = ("inverse", "support", "confidence")
"""Evidence on relation phrases that is no weight."""


class Reasons(NamedTuple):
    weights: list[tuple[str, float]]
    """The strongest terms. One above 0 speaks for `same`."""
    notes: list[str]
    shared_facts: list[str]


NO_REASONS = Reasons([], [], [])


def gather_reasons(session: Session, questions: Sequence[Question]) -> dict[str, Reasons]:
    """By the questions' keys. The method runs once, on the neighbourhood of all their phrases."""
    found = {question.key: _of_relations(session, question) for question in questions if question.relation}
    nouns = [question for question in questions if not question.relation]
    phrases = {p.id: p for p in lookup.phrases_by_id(session.graph, [m.id for q in nouns for m in (q.a, q.b)])}
    scorer = Scorer(start_run(session, full=False), list(phrases.values())) if phrases else None
    for question in nouns:
        a, b = phrases.get(question.a.id), phrases.get(question.b.id)
        if scorer and a and b and (evidence := scorer.between(question.a.side, question.b.side)):
            notes = [f"Vetoed: {evidence.veto}."] if evidence.veto else []
            found[question.key] = Reasons(_strongest(evidence.terms), notes, scorer.shared(a, b) if a != b else [])
    return found


def _of_relations(session: Session, question: Question) -> Reasons:
    try:
        explained = explain_relations(session, *(relation_id(m.side.name) for m in (question.a, question.b)))
    except InputError:
        return NO_REASONS
    terms = min(explained.edges, key=lambda edge: edge.score or 0).evidence if explained.edges else {}
    weights = {label: weight for label, weight in terms.items() if label not in _RULE_COUNTS}
    return Reasons(_strongest(weights), [explained.reason], explained.shared_facts)


def _strongest(terms: dict[str, float]) -> list[tuple[str, float]]:
    strongest = sorted(terms.items(), key=lambda term: -abs(term[1]))[:_TERMS_SHOWN]
    return sorted(((label, float(weight)) for label, weight in strongest if weight), key=lambda term: -term[1])
