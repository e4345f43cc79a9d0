"""Why two relation phrases are together or apart."""

import numpy as np

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER
from okbgraph.core.results import Edge, Explanation
from okbgraph.core.rules import RuleCounts, overlaps_of
from okbgraph.operations.explanation import bearing_on, listed, stored_path
from okbgraph.operations.naming import one_relation
from okbgraph.operations.relations import scope_near, start_near
from okbgraph.operations.run import Run, start_run
from okbgraph.operations.session import Session
from okbgraph.relations.method import Verdict
from okbgraph.relations.pipeline import BY_FORM
from okbgraph.store import lookup
from okbgraph.store.backlog import Unsettled
from okbgraph.store.rules import shared_pairs

_PAIRS_SHOWN = 5
_BY_DECISION = {BY_USER: "You merged them.", BY_JUDGE: "The judging model merged them."}


def explain_relations(session: Session, first: str, second: str) -> Explanation:
    graph = session.reading()
    a, b = one_relation(graph, first), one_relation(graph, second)
    run = start_run(session, full=False)
    members = [r for predicate in {a.predicate, b.predicate} for r in lookup.relations_named(graph, predicate or "")]
    name = {relation.id: relation.name for relation in members}
    decisions = bearing_on(run.relation_decisions, name.values())
    evidence = _Evidence(run, [a.name, b.name])
    if together := a.predicate == b.predicate:
        edges = []
        for x, y, score, method, *rule in stored_path(graph.collected("read/equiv_rel", ids=list(name)), a.id, b.id):
            terms = zip(("inverse", "support", "confidence"), rule, strict=True)
            reasons = {} if method in (BY_FORM, *_BY_DECISION) else evidence.on(x, y)[0].reasons
            edges.append(Edge(name[x], name[y], score, method, reasons | {t: float(v) for t, v in terms if v}))
        reason = _why_together(edges) + (" One reads the other backwards." if a.inverse != b.inverse else "")
    else:
        verdict, counts = evidence.on(a.id, b.id)
        edges = [Edge(a.name, b.name, verdict.score, run.method.name, verdict.reasons | counts, verdict.veto)]
        reason = _why_apart(verdict, decisions)
    pairs = shared_pairs(graph, evidence.relations_like(a.id), evidence.relations_like(b.id), _PAIRS_SHOWN)
    shown = [
        f"{x} | {ours} | {y}, and " + (f"{y} | {theirs} | {x}" if turned else f"{x} | {theirs} | {y}")
        for x, ours, y, theirs, turned in pairs
    ]
    return Explanation(a.name, b.name, together, reason, edges, shown, listed(decisions))


class _Evidence:
    """The method on the predicates of some phrases."""

    def __init__(self, run: Run, phrases: list[str]) -> None:
        scope = scope_near(run, Unsettled(decided_relations=phrases), [])
        started = start_near(run, scope, [False] * len(scope.uses))
        self._method, self._groups, self._counter = started.method, started.groups, started.counter(run.graph)
        self._group = {id_: int(started.groups.group[use]) for use, id_ in scope.tagged}

    def relations_like(self, relation: str) -> list[str]:
        """Those that are counted with it."""
        return sorted(id_ for id_, group in self._group.items() if group == self._group[relation])

    def on(self, first: str, second: str) -> tuple[Verdict, dict[str, float]]:
        """In the direction with more shared pairs, or else with the higher score. Also the counts."""
        a, b = sorted((self._group[first], self._group[second]))
        if a == b:
            return Verdict(None, {}), {}
        counts = self._counter.count(overlaps_of((a, b, inverse, 0) for inverse in (False, True)))
        support = counts.overlaps.support
        few = support.max() < self._method.least_counted
        rules = RuleCounts.uncounted(counts.overlaps, self._counter.group_triples) if few else counts
        best = np.flatnonzero(support == support.max())
        verdicts = [self._method.explain(self._groups, rules.where(np.arange(2) == at)) for at in best]
        verdict = max(verdicts, key=lambda found: found.score or 0)
        return verdict, {"support": float(support.max()), "confidence": float(counts.confidence[best[0]])}


def _why_together(path: list[Edge]) -> str:
    methods = {edge.method for edge in path} - {BY_FORM}
    if not methods:
        return "They are forms of one phrase." if path else "They are one and the same phrase."
    if decided := sorted(methods & _BY_DECISION.keys()):
        return _BY_DECISION[decided[-1]] if len(methods) == 1 else "A decision joins them, with other merges."
    if sum(edge.method != BY_FORM for edge in path) == 1:
        return "They were found to mean the same."
    return "Each was found to mean the same as a phrase between them."


def _why_apart(verdict: Verdict, decisions: list[Decision]) -> str:
    if any(not decision.same for decision in decisions):
        return "A decision keeps them apart."
    if verdict.veto:
        return f"They are never merged: {verdict.veto}."
    if verdict.score is not None and verdict.score >= verdict.threshold:
        return "They are alike, but were not compared, or one does not fit the other phrases of the other's predicate."
    return "There is too little evidence that they mean the same."
