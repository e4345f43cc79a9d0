"""Why two phrases are together or apart."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from okbgraph.clusters.decisions import Decision
from okbgraph.clusters.forest import BY_USER
from okbgraph.nouns.pipeline import BY_REFERENCE
from okbgraph.operations.naming import one_relation, two_phrases
from okbgraph.operations.neighbourhood import Neighbourhood
from okbgraph.operations.nouns import whole_task
from okbgraph.operations.relations import overlaps_of, scope_near, start_method
from okbgraph.operations.run import Run, is_incremental, start_run
from okbgraph.operations.session import Session
from okbgraph.results import Edge, Explanation
from okbgraph.store import lookup
from okbgraph.store.backlog import Changes, Unsettled
from okbgraph.store.ids import key_of
from okbgraph.store.relations import StoredRelation
from okbgraph.store.snapshot import StoredPhrase
from okbgraph.text import fold

_SHARED_SHOWN = 10


def explain_nouns(session: Session, first: str, second: str, source: str | None) -> Explanation:
    graph = session.reading()
    a, b, _ = two_phrases(graph, first, second, source)
    run = start_run(session, full=False)
    members = [p for entity in {a.entity, b.entity} for p in lookup.phrases_named(graph, entity or "")]
    name = {phrase.id: phrase.name for phrase in members}
    decisions = _bearing_on(run.noun_decisions, name.values())
    together = a.entity == b.entity
    path = _path(graph.collected("read/same_as", ids=list(name)), a.id, b.id) if together else []
    scorer = _Scorer(run, [a, b, *(p for p in members if any(p.id in step[:2] for step in path))])
    edges = (
        [scorer.edge(x, y, score, method) for x, y, score, method in path] if together else [scorer.edge(a.id, b.id)]
    )
    reason = _why_together(edges) if together else _why_apart(edges[0], decisions, scorer.were_candidates(a, b), run)
    return Explanation(a.name, b.name, together, reason, edges, scorer.shared(a, b), _listed(decisions))


def explain_relations(session: Session, first: str, second: str) -> Explanation:
    graph = session.reading()
    a, b = one_relation(graph, first), one_relation(graph, second)
    run = start_run(session, full=False)
    members = [r for predicate in {a.predicate, b.predicate} for r in lookup.relations_named(graph, predicate or "")]
    name = {relation.id: relation.name for relation in members}
    decisions = _bearing_on(run.relation_decisions, name.values())
    if together := a.predicate == b.predicate:
        edges = []
        for x, y, score, method, *rule in _path(graph.collected("read/equiv_rel", ids=list(name)), a.id, b.id):
            terms = zip(("inverse", "support", "confidence"), rule, strict=True)
            edges.append(Edge(name[x], name[y], score, method, {term: float(value) for term, value in terms if value}))
        reason = _why_together(edges) + (" They read it in opposite directions." if a.inverse != b.inverse else "")
    else:
        edges = [_relation_pair(run, a, b)]
        reason = _why_apart(edges[0], decisions, True, run)
    return Explanation(a.name, b.name, together, reason, edges, [], _listed(decisions))


class _Scorer:
    """The store's method, run again on the neighbourhood of some phrases."""

    def __init__(self, run: Run, phrases: Sequence[StoredPhrase]) -> None:
        changes = Changes(decided=[key_of(phrase.id) for phrase in phrases])
        scope = Neighbourhood(run).around(changes) if is_incremental(run.method) else whole_task(run)
        self._name = run.method.name
        self._snapshot, self._task = scope.snapshot, scope.task
        self._method = run.method.nouns(scope.task)
        self._sense = self._method.split()
        self._method.link(self._sense, self._method.score(self._sense))
        self._number = {id_: at for at, id_ in enumerate(scope.snapshot.phrase_ids)}

    def edge(self, a: str, b: str, score: float | None = None, method: str | None = None) -> Edge:
        names = [self._snapshot.phrase_names[self._number[id_]] for id_ in (a, b)]
        if method in (BY_USER, BY_REFERENCE):
            return Edge(names[0], names[1], score, method)
        mentions = [self._mentions(id_) for id_ in (a, b)]
        if any(self._task.mentions.nameless[self._task.mentions.spelling[found[0]]] for found in mentions):
            return Edge(names[0], names[1], 0.0, self._name, veto="a pronoun or the like names nothing by itself")
        evidence = self._method.explain(self._sense, *(int(np.bincount(self._sense[m]).argmax()) for m in mentions))
        terms = {term: float(value) for term, value in evidence.terms.items()}
        return Edge(
            names[0], names[1], float(evidence.score if score is None else score), self._name, terms, evidence.veto
        )

    def were_candidates(self, a: StoredPhrase, b: StoredPhrase) -> bool:
        low, high = sorted(self._task.mentions.spelling[self._mentions(phrase.id)[0]] for phrase in (a, b))
        return bool(low == high or np.any((self._task.candidates.a == low) & (self._task.candidates.b == high)))

    def shared(self, a: StoredPhrase, b: StoredPhrase) -> list[str]:
        """What is said of both, in the words of the first."""
        first, second = self._attributes(a), self._attributes(b)
        return sorted(text for attribute, text in first.items() if attribute in second)[:_SHARED_SHOWN]

    def _mentions(self, phrase_id: str) -> Any:
        at, mentions = self._number[phrase_id], self._task.mentions
        as_subject = mentions.of_subject[self._snapshot.subject_phrase == at]
        return np.concatenate([as_subject, mentions.of_object[self._snapshot.object_phrase == at]])

    def _attributes(self, phrase: StoredPhrase) -> dict[tuple[int, bool, str], str]:
        task, corpus, at = self._task, self._task.corpus, self._number[phrase.id]
        found = {}
        ends = (self._snapshot.subject_phrase, corpus.object), (self._snapshot.object_phrase, corpus.subject)
        for is_object, (own, far) in enumerate(ends):
            for row in np.flatnonzero(own == at):
                code, other = corpus.relation.codes[row], corpus.spellings[far[row]]
                relation = corpus.relation.values[code]
                attribute = task.predicate[code], bool(is_object) != task.backwards[code], fold(other)
                found[attribute] = f"{other} {relation} _" if is_object else f"_ {relation} {other}"
        return found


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


def _path(edges: list[list[Any]], start: str, end: str) -> list[list[Any]]:
    """The stored edges from one node to another, each turned to lead on from the one before."""
    graph = nx.Graph((edge[0], edge[1], {"properties": edge[2:]}) for edge in edges)
    graph.add_node(start)
    return [[x, y, *graph.edges[x, y]["properties"]] for x, y in pairwise(nx.shortest_path(graph, start, end))]


def _bearing_on(decisions: list[Decision], names: Iterable[str]) -> list[Decision]:
    known = set(names)
    return [decision for decision in decisions if decision.a.name in known and decision.b.name in known]


def _listed(decisions: list[Decision]) -> list[str]:
    return [f"{decision.id}: {decision}" for decision in decisions]


def _why_together(path: list[Edge]) -> str:
    if not path:
        return "They are one and the same phrase."
    return "An edge joins them." if len(path) == 1 else f"A path of {len(path)} edges joins them."


def _why_apart(pair: Edge, decisions: list[Decision], were_candidates: bool, run: Run) -> str:
    if any(not decision.same for decision in decisions):
        return "A decision keeps them apart."
    if pair.veto:
        return f"Vetoed: {pair.veto}."
    if pair.score is None:
        return "They have different normal forms, and too little evidence of one meaning."
    if not were_candidates:
        return "They were never compared: they share too few rare words or neighbours."
    if pair.score < run.threshold:
        return f"Their score, {pair.score:.2f}, is below the threshold of {run.threshold:g}."
    return (
        "The pair alone would pass, but their clusters as wholes do not: other members score lower or are vetoed. "
        "If triples were added since, `okbgraph resolve --full` may judge otherwise."
    )
