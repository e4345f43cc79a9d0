"""Resolves relation phrases over the entities that were found."""

from collections import Counter, defaultdict
from itertools import combinations

import numpy as np

from okbgraph.core.arrays import Ints, number_rows
from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER
from okbgraph.core.corpus import Corpus
from okbgraph.operations.run import Run
from okbgraph.relations.counting import PairTable
from okbgraph.relations.exact import ExactRelations
from okbgraph.relations.method import (
    MOST_ON_A_PAIR,
    Equivalence,
    Groups,
    Overlaps,
    RelationMethod,
    RelationTask,
    Statements,
    Use,
)
from okbgraph.relations.pipeline import BY_FORM, RelationClusters, cluster_relations
from okbgraph.store.backlog import Unsettled
from okbgraph.store.facts import TripleBetween
from okbgraph.store.graph import Graph
from okbgraph.store.ids import spelling_key
from okbgraph.store.predicates import RelationScope
from okbgraph.store.relations import StoredRelation, all_relations, relations_near
from okbgraph.store.rules import RuleCounter
from okbgraph.store.snapshot import Snapshot

COMMON = 500
"""The rules of a group with more triples are counted only by a full resolve."""


def uses_of(corpus: Corpus) -> tuple[list[Use], Ints]:
    """The distinct uses, and that of each triple."""
    columns = corpus.relation, corpus.subject_type, corpus.object_type
    use, first = number_rows(*(column.codes for column in columns))
    return [Use(*(column.at(row) or "" for column in columns)) for row in first], use


def scope_near(run: Run, unsettled: Unsettled, between: list[TripleBetween]) -> RelationScope:
    phrases = {*unsettled.decided_relations, *(row[0] for row in unsettled.uses), *(t.use.phrase for t in between)}
    stored = relations_near(run.graph, phrases, run.relation_decisions)
    counts: Counter[Use] = Counter()
    tags = set()
    for relation in stored:
        for use, count in relation.counted_uses():
            counts[use] += count
            tags.add((use, relation.id))
    for phrase, subject_type, object_type, change in unsettled.uses:
        counts[use := Use(phrase, subject_type, object_type)] += change
        tags.add((use, spelling_key(phrase)))
    number = {use: at for at, use in enumerate(sorted(+counts))}
    tagged = sorted((number[use], id_) for use, id_ in tags if use in number)
    return _scope(run.graph, list(number), [counts[use] for use in number], tagged, stored)


def cluster_all(
    run: Run, snapshot: Snapshot, subject: Ints, object_: Ints
) -> tuple[RelationScope, RelationClusters, Ints]:
    """Given the entities of every triple, which need not be written yet. Also returns each triple's relation."""
    (uses, use), tag = uses_of(snapshot.corpus), snapshot.relation_id
    tagged = [(int(use[row]), tag.values[tag.codes[row]]) for row in number_rows(use, tag.codes)[1]]
    scope = _scope(run.graph, uses, np.bincount(use).tolist(), tagged, all_relations(run.graph))
    clusters = cluster_statements(run, uses, Statements(subject, use, object_))
    return scope, clusters, clusters.relation[use]


def cluster_statements(run: Run, uses: list[Use], statements: Statements, least_support: int = 1) -> RelationClusters:
    method = _method(run, uses, np.bincount(statements.use), statements)
    groups = method.group()
    table, overlaps = PairTable.of(groups, statements), overlaps_of([])
    if method.least_support is not None:
        overlaps = table.overlaps(MOST_ON_A_PAIR)
        overlaps = overlaps.where(overlaps.support >= max(least_support, method.least_support))
    equivalences = method.link(groups, table.count(_screened(method, groups, overlaps)), [])
    return cluster_relations(method.task, groups, equivalences, run.relation_decisions)


def cluster_near(run: Run, scope: RelationScope, between: list[TripleBetween], changed: set[str]) -> RelationClusters:
    """Count again the rules that the triples `between` bear on, and those of the `changed` phrases' edges."""
    method, groups, counter = start_method(run, scope)
    touched = {int(groups.group[at]) for at, use in enumerate(scope.uses) if use.phrase in changed}
    size = counter.group_triples

    def can_count(a: int, b: int) -> bool:
        return method.least_support is not None and max(size[a], size[b]) <= COMMON

    stored = _stored_equivalences(scope, groups)
    kept = [edge for edge in stored if not ({edge.a, edge.b} & touched and can_count(edge.a, edge.b))]
    rules = {rule for rule in _rules_on(between, scope, groups) if can_count(*rule[:2])}
    rules |= {edge[:3] for edge in stored} - {edge[:3] for edge in kept}
    kept = [edge for edge in kept if edge[:3] not in rules]
    # Screened first with the most support that they could have, since counting is the dear part.
    hopeful = overlaps_of([(a, b, inverse, min(size[a], size[b])) for a, b, inverse in sorted(rules)])
    counts = counter.count(_screened(method, groups, hopeful))
    counts = counts.where(counts.overlaps.support >= (method.least_support or 1))
    if len(counts.overlaps.a):
        counts = counts.where(method.screen(groups, counts.overlaps))
    return cluster_relations(method.task, groups, method.link(groups, counts, kept), run.relation_decisions)


def start_method(run: Run, scope: RelationScope) -> tuple[RelationMethod, Groups, RuleCounter]:
    """For a part of the store, whose rules Cypher counts."""
    method = _method(run, scope.uses, np.array(scope.triples, dtype=np.int64), None)
    groups = method.group()
    return method, groups, RuleCounter(run.graph, scope.uses, groups, method.task.triples, scope.tagged)


def _method(run: Run, uses: list[Use], triples: Ints, statements: Statements | None) -> RelationMethod:
    task = RelationTask(uses, triples, statements, run.hints, run.embedder)
    # No method is asked to handle a store without triples.
    return run.method.relations(task) if uses else ExactRelations(task)


def overlaps_of(rows: list[tuple[int, int, bool, int]]) -> Overlaps:
    a, b, inverse, support = np.array(rows, dtype=np.int64).reshape(-1, 4).T
    return Overlaps(a, b, inverse == 1, support)


def _scope(
    graph: Graph, uses: list[Use], triples: list[int], tagged: list[tuple[int, str]], stored: list[StoredRelation]
) -> RelationScope:
    edges = graph.collected_for("read/equiv_rel", "ids", (relation.id for relation in stored if relation.predicate))
    return RelationScope(uses, triples, tagged, stored, list(edges))


def _screened(method: RelationMethod, groups: Groups, overlaps: Overlaps) -> Overlaps:
    return overlaps.where(method.screen(groups, overlaps)) if len(overlaps.a) else overlaps


def _stored_equivalences(scope: RelationScope, groups: Groups) -> list[Equivalence]:
    """The stored edges that rest on evidence, as edges between the present groups."""
    use_of = {id_: use for use, id_ in scope.tagged}
    found = []
    for first, second, score, method, inverse, support, confidence in scope.edges:
        if method not in (BY_FORM, BY_USER, BY_JUDGE) and first in use_of and second in use_of:
            uses = [use_of[first], use_of[second]]
            a, b = sorted(groups.group[uses].tolist())
            inverse ^= bool(np.logical_xor(*groups.backwards[uses]))
            if a != b:
                found.append(Equivalence(a, b, inverse, score, method, support, confidence))
    return sorted(found, key=lambda edge: edge[:4])


def _rules_on(between: list[TripleBetween], scope: RelationScope, groups: Groups) -> set[tuple[int, int, bool]]:
    """The pairs of groups that meet on a pair of entities, and whether they read it in opposite directions."""
    number = {use: at for at, use in enumerate(scope.uses)}
    on_pair = defaultdict(set)
    for subject, object_, use, *_ in between:
        at = number[use]
        on_pair[frozenset((subject, object_))].add((int(groups.group[at]), groups.backwards[at] ^ (subject > object_)))
    return {
        (a, b, bool(a_turned ^ b_turned))
        for found in on_pair.values()
        if len(found) <= MOST_ON_A_PAIR
        for (a, a_turned), (b, b_turned) in combinations(sorted(found), 2)
        if a != b
    }
