"""Resolves relation phrases over the entities that were found."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, number_rows, stacked
from okbgraph.core.clusters.forest import BY_JUDGE, BY_USER
from okbgraph.core.corpus import Corpus
from okbgraph.core.rules import Groups, Overlaps, RelationClusters, RuleCounts, Use, names_agent, overlaps_of
from okbgraph.core.triple import digest
from okbgraph.operations.run import Run
from okbgraph.relations.candidates import Family, near_families
from okbgraph.relations.exact import ExactRelations
from okbgraph.relations.forms import read
from okbgraph.relations.method import (
    MOST_ON_A_PAIR,
    Equivalence,
    RelationMethod,
    RelationTask,
    Statements,
    group_triples,
)
from okbgraph.relations.pipeline import BY_FORM, cluster_relations, doubtful_phrases, weigh
from okbgraph.relations.wording import family_of
from okbgraph.store.backlog import Unsettled
from okbgraph.store.facts import TripleBetween
from okbgraph.store.graph import Graph, Step
from okbgraph.store.ids import spelling_key
from okbgraph.store.predicates import RelationScope
from okbgraph.store.relations import (
    MOST_DOUBTS,
    Doubt,
    StoredRelation,
    all_relations,
    put_relation_doubts,
    read_relation_doubts,
    relations_near,
)
from okbgraph.store.rules import RuleCounter
from okbgraph.store.snapshot import Snapshot

Rule = tuple[int, int, bool]
"""Groups a < b, and whether they read their pairs in opposite directions."""

COMMON = 500
"""The rules of a group with more triples are counted only by a full resolve."""
_MERGED_FOR_NOUNS = 300
_NEW_DOUBTS = MOST_DOUBTS // 5
"""Of one ingest. They push out those with the fewest triples at stake."""


class Started(NamedTuple):
    """A method on its task, with what it can say before any rule is counted."""

    scope: RelationScope
    method: RelationMethod
    groups: Groups
    proposed: Overlaps

    def counter(self, graph: Graph) -> RuleCounter:
        return RuleCounter(graph, self.scope.uses, self.groups, self.method.task.triples, self.scope.tagged)


def form_key(phrase: str) -> str:
    return _family_key(family_of(read(phrase)))


def _family_key(family: Family) -> str:
    return digest(" ".join(family))


def uses_of(corpus: Corpus) -> tuple[list[Use], Ints]:
    """The distinct uses, and that of each triple."""
    columns = corpus.relation, corpus.subject_type, corpus.object_type
    before_agent = np.array([names_agent(name) for name in corpus.spellings], dtype=np.int64)[corpus.object]
    use, first = number_rows(*(column.codes for column in columns), before_agent)
    texts = (
        [(column.values[code] if code >= 0 else "") for code in column.codes[first].tolist()] for column in columns
    )
    return [Use(*row) for row in zip(*texts, (before_agent[first] == 1).tolist(), strict=True)], use


def scope_near(run: Run, unsettled: Unsettled, between: list[TripleBetween]) -> RelationScope:
    """The phrases that changed or meet on these triples, and those that a new phrase's words could join."""
    phrases = {*unsettled.decided_relations, *(row[0] for row in unsettled.uses), *(t.use.phrase for t in between)}
    stored = relations_near(run.graph, phrases, run.relation_decisions, form_key)
    new = phrases - {relation.name for relation in stored if relation.predicate}
    if near := {_family_key(near) for phrase in new for near in near_families(family_of(read(phrase)))}:
        stored = sorted({*stored, *relations_near(run.graph, new, run.relation_decisions, form_key, near)})
    counts: Counter[Use] = Counter()
    tags = set()
    for relation in stored:
        for use, count in relation.counted_uses():
            counts[use] += count
            tags.add((use, relation.id))
    for row in unsettled.uses:
        counts[use := Use(*row[:-1])] += row[-1]
        tags.add((use, spelling_key(use.phrase)))
    number = {use: at for at, use in enumerate(sorted(+counts))}
    tagged = sorted((number[use], id_) for use, id_ in tags if use in number)
    return _scope(run.graph, list(number), [counts[use] for use in number], tagged, stored)


def start_all(run: Run, snapshot: Snapshot, subject: Ints, object_: Ints) -> tuple[Started, Ints]:
    """Given the entities of every triple, which need not be written yet. Also returns each triple's use."""
    (uses, use), tag = uses_of(snapshot.corpus), snapshot.relation_id
    tagged = [(int(use[row]), tag.values[tag.codes[row]]) for row in number_rows(use, tag.codes)[1]]
    scope = _scope(run.graph, uses, np.bincount(use).tolist(), tagged, all_relations(run.graph))
    method = _method(run, uses, np.bincount(use), Statements(subject, use, object_))
    groups = method.group()
    return Started(scope, method, groups, method.propose(groups)), use


def cluster_all(run: Run, started: Started) -> tuple[RelationClusters, Step]:
    """Once the entities are written. The step stores the doubts."""
    _, method, groups, proposed = started
    counter, overlaps = started.counter(run.graph), overlaps_of([])
    if method.least_support is not None:
        overlaps = counter.overlaps(method.least_support, MOST_ON_A_PAIR)
    edges = method.link(groups, weigh(method, groups, overlaps, proposed, counter.count), [])
    clusters = cluster_relations(method.task, groups, edges, run.relation_decisions)
    return clusters, put_relation_doubts(doubtful_phrases(method, groups))


def cluster_by_wording(run: Run, corpus: Corpus) -> RelationClusters:
    """A quick pass before there are entities: no rules, no embeddings, and synonyms of common phrases only."""
    uses, use = uses_of(corpus)
    method = _method(replace(run, embedder=None), uses, np.bincount(use), None)
    groups = method.group()
    triples = group_triples(method.task, groups)
    wanted = np.zeros(len(triples), dtype=bool)
    wanted[np.argsort(-triples, kind="stable")[:_MERGED_FOR_NOUNS]] = True
    edges = method.link(groups, RuleCounts.uncounted(method.propose(groups, wanted), triples), [])
    return cluster_relations(method.task, groups, edges, run.relation_decisions)


def cluster_near(
    run: Run, scope: RelationScope, between: list[TripleBetween], changed: set[str], decided: Sequence[str]
) -> tuple[RelationClusters, Step]:
    """Count again the rules that the triples `between` bear on, and those of the `changed` phrases' edges."""
    settled = {use for relation in scope.stored for use, _ in relation.counted_uses() if use.phrase not in decided}
    _, method, groups, proposed = started = start_near(run, scope, [use not in settled for use in scope.uses])
    counter = started.counter(run.graph)
    touched = {int(groups.group[at]) for at, use in enumerate(scope.uses) if use.phrase in changed}
    size = counter.group_triples

    def can_count(rule: Rule) -> bool:
        return max(size[rule[0]], size[rule[1]]) <= COMMON

    stored, met = _stored_equivalences(scope, groups), _rules_on(between, scope, groups)
    stale = {edge[:3] for edge in stored if edge.support and {edge.a, edge.b} & touched}
    rules = set(filter(can_count, met | stale)) if method.least_support is not None else set()
    recounted = {rule[:2] for rule in rules}
    kept = [edge for edge in stored if edge[:2] not in recounted]
    # Screened first with the most support that they could have, since counting is the dear part.
    hopeful = overlaps_of((a, b, inverse, min(size[a], size[b])) for a, b, inverse in sorted(rules))
    counted = counter.count(hopeful.where(method.screen(groups, hopeful)) if rules else hopeful).overlaps
    # A common phrase is known to share one pair, at least.
    uncounted = overlaps_of((*rule, 1) for rule in sorted(met - rules - {edge[:3] for edge in kept}))
    overlaps = Overlaps(*stacked([counted.where(counted.support > 0), uncounted]))
    # An edge whose last shared pair is gone may stand on its wording.
    unsupported = {edge.a for edge in stored if edge[:2] in recounted} if not counted.support.all() else set()
    if unsupported:
        proposed = Overlaps(*stacked([proposed, method.propose(groups, np.isin(range(len(size)), [*unsupported]))]))
    edges = method.link(groups, weigh(method, groups, overlaps, proposed, counter.count), kept)
    clusters = cluster_relations(method.task, groups, edges, run.relation_decisions)
    return clusters, _with_doubts(run.graph, scope, doubtful_phrases(method, groups))


def start_near(run: Run, scope: RelationScope, is_new: Sequence[bool]) -> Started:
    """For a part of the store. Pairs are proposed for the groups of new uses."""
    method = _method(run, scope.uses, np.array(scope.triples, dtype=np.int64), None)
    groups = method.group()
    return Started(scope, method, groups, method.propose(groups, np.bincount(groups.group, is_new) > 0))


def _method(run: Run, uses: list[Use], triples: Ints, statements: Statements | None) -> RelationMethod:
    task = RelationTask(uses, triples, statements, run.hints, run.embedder)
    # No method is asked to handle a store without triples.
    return run.method.relations(task) if uses else ExactRelations(task)


def _scope(
    graph: Graph, uses: list[Use], triples: list[int], tagged: list[tuple[int, str]], stored: list[StoredRelation]
) -> RelationScope:
    edges = graph.collected_for("read/equiv_rel", "ids", (relation.id for relation in stored if relation.predicate))
    return RelationScope(form_key, uses, triples, tagged, stored, list(edges))


def _with_doubts(graph: Graph, scope: RelationScope, found: list[Doubt]) -> Step:
    """The stored doubts with new scores, after the new doubts, and without those of phrases that are gone."""
    gone = {relation.name for relation in scope.stored} - {use.phrase for use in scope.uses}
    now = {frozenset(doubt[:2]): doubt for doubt in found}
    earlier = [now.pop(frozenset(old[:2]), old) for old in read_relation_doubts(graph) if gone.isdisjoint(old[:2])]
    return put_relation_doubts([*now.values()][: max(_NEW_DOUBTS, MOST_DOUBTS - len(earlier))] + earlier)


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


def _rules_on(between: list[TripleBetween], scope: RelationScope, groups: Groups) -> set[Rule]:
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
