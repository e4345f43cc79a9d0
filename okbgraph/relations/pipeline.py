"""The one pipeline for relation phrases: a method's groups and edges, then the users' decisions."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from okbgraph.core.arrays import Bools, Ints, best_of_group
from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.clusters.forest import Forest, Link, spanning
from okbgraph.relations.method import Equivalence, Groups, RelationTask

BY_FORM = "form"
"""The `method` of an edge inside a group."""


@dataclass(frozen=True)
class RelationClusters:
    """Relation nodes are numbered in the order of their first uses."""

    relation: Ints
    """Per use."""
    names: list[str]
    signatures: list[str | None]
    triples: Ints
    cluster: Ints
    backwards: Bools
    """Per relation: it reads its cluster against the direction of the cluster's leading member."""
    links: list[Link]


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

    decided, apart = _apply(decisions, names)
    forest: Forest[int] = Forest(apart)
    links = spanning([*decided, *links], forest)
    roots = np.array([forest.find(member) for member in range(len(names))], dtype=np.int64).reshape(-1, 2)
    cluster = np.unique(roots[:, 0], return_inverse=True)[1]
    backwards = roots[:, 1] != roots[best_of_group(cluster, triples, active_voice), 1][cluster]
    return RelationClusters(relation, names, [sign for _, sign in numbers], triples, cluster, backwards, links)


def _apply(decisions: Sequence[Decision], names: list[str]) -> tuple[list[Link], list[tuple[int, int]]]:
    named = defaultdict(list)
    for number, name in enumerate(names):
        named[name].append(number)
    links, apart = [], []
    for decision in decisions:
        for a, b in product(named[decision.a.name], named[decision.b.name]):
            if decision.same:
                links.append(Link(a, b, 1.0, decision.method, decision.inverse))
            else:
                apart.append((a, b))
    return links, apart
