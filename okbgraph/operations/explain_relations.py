"""Why two relation phrases are together or apart."""

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.results import Edge, Explanation
from okbgraph.operations.explanation import bearing_on, listed, stored_path, why_together
from okbgraph.operations.naming import one_relation
from okbgraph.operations.relations import overlaps_of, scope_near, start_method
from okbgraph.operations.run import Run, start_run
from okbgraph.operations.session import Session
from okbgraph.store import lookup
from okbgraph.store.backlog import Unsettled
from okbgraph.store.relations import StoredRelation


def explain_relations(session: Session, first: str, second: str) -> Explanation:
    graph = session.reading()
    a, b = one_relation(graph, first), one_relation(graph, second)
    run = start_run(session, full=False)
    members = [r for predicate in {a.predicate, b.predicate} for r in lookup.relations_named(graph, predicate or "")]
    name = {relation.id: relation.name for relation in members}
    decisions = bearing_on(run.relation_decisions, name.values())
    if together := a.predicate == b.predicate:
        edges = []
        for x, y, score, method, *rule in stored_path(graph.collected("read/equiv_rel", ids=list(name)), a.id, b.id):
            terms = zip(("inverse", "support", "confidence"), rule, strict=True)
            edges.append(Edge(name[x], name[y], score, method, {term: float(value) for term, value in terms if value}))
        reason = why_together(edges) + (" They read it in opposite directions." if a.inverse != b.inverse else "")
    else:
        edges = [_relation_pair(run, a, b)]
        reason = _why_apart(edges[0], decisions)
    return Explanation(a.name, b.name, together, reason, edges, [], listed(decisions))


def _relation_pair(run: Run, a: StoredRelation, b: StoredRelation) -> Edge:
    scope = scope_near(run, Unsettled(decided_relations=[a.name, b.name]), [])
    method, groups, counter = start_method(run, scope)
    use = {id_: at for at, id_ in scope.tagged}
    first, second = sorted(int(groups.group[use[relation.id]]) for relation in (a, b))
    evidence = {}
    if first != second:
        counts = counter.count(overlaps_of([(first, second, inverse, 0) for inverse in (False, True)]))
        best = counts.overlaps.support.argmax()
        evidence = {"support": float(counts.overlaps.support[best]), "confidence": float(counts.confidence[best])}
    return Edge(a.name, b.name, None, run.method.name, evidence, method.veto(a.name, b.name))


def _why_apart(pair: Edge, decisions: list[Decision]) -> str:
    if any(not decision.same for decision in decisions):
        return "A decision keeps them apart."
    if pair.veto:
        return f"Vetoed: {pair.veto}."
    return "They have different normal forms, and too little evidence of one meaning."
