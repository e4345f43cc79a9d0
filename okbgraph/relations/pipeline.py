"""The one pipeline for relation phrases: a method's groups and edges, then the users' decisions."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from okbgraph.core.arrays import best_of_group
from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.clusters.forest import Forest, Link, spanning
from okbgraph.core.rules import Groups, Overlaps, RelationClusters, RuleCounts
from okbgraph.relations.method import Equivalence, RelationMethod, RelationTask, group_triples
from okbgraph.relations.senses import reads_against_name

Counter = Callable[[Overlaps], RuleCounts]

BY_FORM = "form"
"""The `method` of an edge inside a group."""


def weigh(method: RelationMethod, groups: Groups, overlaps: Overlaps, proposed: Overlaps, count: Counter) -> RuleCounts:
    """The rules for the method to link by. `count` is the dear part, so it gets only what passes the screen."""
    width = len(groups.group)
    proposed = proposed.where(~np.isin(proposed.a * width + proposed.b, overlaps.a * width + overlaps.b))
    overlaps = overlaps.where((overlaps.a != overlaps.b) & (overlaps.support >= (method.least_support or 1)))
    if len(overlaps.a):
        overlaps = overlaps.where(method.screen(groups, overlaps))
    is_counted, triples = overlaps.support >= method.least_counted, group_triples(method.task, groups)
    uncounted = (RuleCounts.uncounted(rules, triples) for rules in (overlaps.where(~is_counted), proposed))
    return RuleCounts.joined(count(overlaps.where(is_counted)), *uncounted)


def cluster_relations(
    task: RelationTask, groups: Groups, equivalences: Sequence[Equivalence], decisions: Sequence[Decision]
) -> RelationClusters:
    numbers: dict[tuple[str, str | None], int] = {}
    senses = zip((use.phrase for use in task.uses), groups.signatures, strict=True)
    relation = np.array([numbers.setdefault(sense, len(numbers)) for sense in senses], dtype=np.int64)
    names = [name for name, _ in numbers]
    first_use = np.unique(relation, return_index=True)[1]
    group, against_group = groups.group[first_use], groups.backwards[first_use]
    triples = np.bincount(relation, task.triples, len(names)).astype(np.int64)
    active_voice = (~against_group).astype(np.int64)
    against_name = np.array([reads_against_name(*sense) for sense in numbers], dtype=bool)

    lead = best_of_group(group, triples, active_voice).tolist()
    against = against_group.tolist()
    links = [
        Link(lead[of], member, 1.0, BY_FORM, against[member] ^ against[lead[of]])
        for member, of in enumerate(group.tolist())
        if member != lead[of]
    ]
    for edge in equivalences:
        a, b = lead[edge.a], lead[edge.b]
        inverse = bool(edge.inverse) ^ against[a] ^ against[b]
        links.append(Link(a, b, float(edge.score), edge.method, inverse, edge.support, edge.confidence))

    decided, apart = _apply(decisions, names, against_name.tolist())
    forest: Forest[int] = Forest(apart)
    links = spanning([*decided, *links], forest)
    roots = np.array([forest.find(member) for member in range(len(names))], dtype=np.int64).reshape(-1, 2)
    cluster = np.unique(roots[:, 0], return_inverse=True)[1]
    backwards = roots[:, 1] != (roots[:, 1] ^ against_name)[best_of_group(cluster, triples, active_voice)][cluster]
    signatures = [signature for _, signature in numbers]
    return RelationClusters(relation, names, signatures, triples, cluster, backwards, against_name, links)


def doubtful_phrases(method: RelationMethod, groups: Groups) -> list[tuple[str, str, bool, float]]:
    """Two phrases, whether one reads the other backwards, and their score. The most triples at stake come first."""
    task = method.task
    lead, triples = best_of_group(groups.group, task.triples).tolist(), group_triples(task, groups)

    def side(group: int) -> tuple[str, bool]:
        phrase = task.uses[lead[group]].phrase
        return phrase, bool(groups.backwards[lead[group]]) ^ reads_against_name(phrase, groups.signatures[lead[group]])

    ranked = sorted(method.doubts, key=lambda e: (-min(triples[e.a], triples[e.b]) * e.score * (1 - e.score), *e[:3]))
    sides = ((*side(edge.a), *side(edge.b), edge) for edge in ranked)
    return [(a, b, edge.inverse ^ x ^ y, round(edge.score, 3)) for a, x, b, y, edge in sides if a != b]


def _apply(
    decisions: Sequence[Decision], names: list[str], against_name: list[bool]
) -> tuple[list[Link], list[tuple[int, int]]]:
    named = defaultdict(list)
    for number, name in enumerate(names):
        named[name].append(number)
    links, apart = [], []
    for decision in decisions:
        for a, b in product(named[decision.a.name], named[decision.b.name]):
            if decision.same:
                links.append(Link(a, b, 1.0, decision.method, decision.inverse ^ against_name[a] ^ against_name[b]))
            else:
                apart.append((a, b))
    return links, apart
