"""Why two noun phrases are together or apart."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER
from okbgraph.core.folding import fold
from okbgraph.core.results import Edge, Explanation
from okbgraph.core.vocabulary import BY_VOCABULARY
from okbgraph.nouns.method import Evidence
from okbgraph.nouns.node_keys import BY_KEY, apart_by_key
from okbgraph.nouns.pipeline import BY_REFERENCE, mentions_of
from okbgraph.operations.explain_vocabulary import vocabulary_reason
from okbgraph.operations.explanation import bearing_on, listed, stored_path, why_together
from okbgraph.operations.naming import two_phrases
from okbgraph.operations.neighbourhood import Neighbourhood
from okbgraph.operations.partitions import full_scope
from okbgraph.operations.run import Run, is_incremental, start_run
from okbgraph.operations.session import Session
from okbgraph.store import lookup
from okbgraph.store.backlog import Changes
from okbgraph.store.ids import key_of
from okbgraph.store.snapshot import StoredPhrase

_SHARED_SHOWN = 10


def explain_nouns(session: Session, first: str, second: str, source: str | None) -> Explanation:
    graph = session.reading()
    a, b, _ = two_phrases(graph, first, second, source)
    run = start_run(session, full=False)
    members = [p for entity in {a.entity, b.entity} for p in lookup.phrases_named(graph, entity or "")]
    name = {phrase.id: phrase.name for phrase in members}
    decisions = bearing_on(run.noun_decisions, name.values())
    together = a.entity == b.entity
    path = stored_path(graph.collected("read/same_as", ids=list(name)), a.id, b.id) if together else []
    scorer = Scorer(run, [a, b, *(p for p in members if any(p.id in step[:2] for step in path))])
    edges = (
        [scorer.edge(x, y, score, method) for x, y, score, method in path] if together else [scorer.edge(a.id, b.id)]
    )
    reason = why_together(edges) if together else _why_apart(a, b, edges[0], decisions, scorer, run)
    if together or all(decision.same for decision in decisions):
        reason = vocabulary_reason(run, a, b, members, edges) or reason
    return Explanation(a.name, b.name, together, reason, edges, scorer.shared(a, b), listed(decisions))


class Scorer:
    """The store's method, run again on the neighbourhood of some phrases."""

    def __init__(self, run: Run, phrases: Sequence[StoredPhrase]) -> None:
        changes = Changes(decided=[key_of(phrase.id) for phrase in phrases])
        scope = Neighbourhood(run).around(changes) if is_incremental(run.method) else full_scope(run)
        self._name = run.method.name
        self._snapshot, self._task = scope.snapshot, scope.task
        self._method = run.method.nouns(scope.task)
        self._sense = self._method.split()
        self._method.link(self._sense, self._method.score(self._sense))
        self._number = {id_: at for at, id_ in enumerate(scope.snapshot.phrase_ids)}
        self._spelling = scope.snapshot.spelling_of_phrases()

    def edge(self, a: str, b: str, score: float | None = None, method: str | None = None) -> Edge:
        names = [self._task.corpus.spellings[self._spelling[self._number[id_]]] for id_ in (a, b)]
        if method in (BY_USER, BY_JUDGE, BY_REFERENCE, BY_KEY, BY_VOCABULARY):
            return Edge(names[0], names[1], score, method)
        mentions = [self._mentions(id_) for id_ in (a, b)]
        if any(self._task.mentions.nameless[self._task.mentions.spelling[found[0]]] for found in mentions):
            return Edge(names[0], names[1], 0.0, self._name, veto="a pronoun or the like names nothing by itself")
        evidence = self._explain(mentions)
        terms = {term: float(value) for term, value in evidence.terms.items()}
        return Edge(
            names[0], names[1], float(evidence.score if score is None else score), self._name, terms, evidence.veto
        )

    def between(self, a: Side, b: Side) -> Evidence | None:
        """None if one of them is no longer in the store."""
        mentions = [mentions_of(self._task, side) for side in (a, b)]
        return self._explain(mentions) if all(map(len, mentions)) else None

    def _explain(self, mentions: list[Any]) -> Evidence:
        return self._method.explain(self._sense, *(int(np.bincount(self._sense[m]).argmax()) for m in mentions))

    def were_candidates(self, a: StoredPhrase, b: StoredPhrase) -> bool:
        low, high = sorted(self._task.mentions.spelling[self._mentions(phrase.id)[0]] for phrase in (a, b))
        return bool(low == high or np.any((self._task.candidates.a == low) & (self._task.candidates.b == high)))

    def is_set_apart_by_key(self, phrase: StoredPhrase) -> bool:
        """Whether it is one of several nodes of the input that the method would take for one."""
        if self._method.judges_keys:
            return False
        return bool((apart_by_key(self._task.mentions, self._sense) != self._sense)[self._mentions(phrase.id)].any())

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


def _why_apart(
    a: StoredPhrase, b: StoredPhrase, pair: Edge, decisions: list[Decision], scorer: Scorer, run: Run
) -> str:
    if any(not decision.same for decision in decisions):
        return "A decision keeps them apart."
    if keyed := next(filter(scorer.is_set_apart_by_key, (a, b)), None):
        return (
            f"Keys keep them apart: several nodes of the input are named {keyed.name!r}, each with its own key, and "
            f"the method {run.method.name!r} joins none of them with another phrase. `okbgraph merge` does."
        )
    if pair.veto:
        return f"Vetoed: {pair.veto}."
    if not scorer.were_candidates(a, b):
        return "They were never compared: they share too few rare words or neighbours."
    if pair.score is not None and pair.score < run.threshold:
        return f"Their score, {pair.score:.2f}, is below the threshold of {run.threshold:g}."
    return (
        "The pair alone would pass, but their clusters do not: other members score lower or are vetoed. "
        "If triples were added since, `okbgraph resolve --full` may judge otherwise."
    )
