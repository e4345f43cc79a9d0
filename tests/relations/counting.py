"""A relation method run without a server: the rule counts come from sets."""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations

import numpy as np

from okbgraph.nouns.method import Hints
from okbgraph.relations.method import Overlaps, RelationTask, RuleCounts, Statements, Use
from okbgraph.relations.pipeline import cluster_relations
from okbgraph.workers import Workers


def pairs_of_groups(groups, statements):
    pairs = defaultdict(set)
    columns = statements.subject, groups.group[statements.use], groups.backwards[statements.use], statements.object
    for x, group, backwards, y in zip(*(column.tolist() for column in columns), strict=True):
        pairs[group].add((y, x) if backwards else (x, y))
    return pairs


def overlaps_of(pairs, least_support):
    holders = defaultdict(list)
    for group in sorted(pairs):
        for x, y in pairs[group]:
            holders[min(x, y), max(x, y)].append((group, x > y))
    support = Counter(
        (a, b, a_turned != b_turned)
        for held in holders.values()
        for (a, a_turned), (b, b_turned) in combinations(held, 2)
        if a != b
    )
    rows = np.array(sorted((*key, n) for key, n in support.items() if n >= least_support), dtype=np.int64)
    a, b, inverse, counts = rows.reshape(-1, 4).T
    return Overlaps(a, b, inverse.astype(bool), counts)


def count_rules(pairs, overlaps):
    @cache
    def ends(group, side):
        return Counter(pair[side] for pair in pairs[group])

    def pca_body_size(body, head, inverse):
        side = int(len(ends(head, 1)) > len(ends(head, 0)))
        counts = ends(body, side ^ inverse)
        return sum(counts[entity] for entity in counts.keys() & ends(head, side).keys())

    rows = [
        (pca_body_size(a, b, inverse), pca_body_size(b, a, inverse), len(pairs[a]), len(pairs[b]))
        for a, b, inverse in zip(*(column.tolist() for column in overlaps[:3]), strict=True)
    ]
    return RuleCounts(overlaps, *np.array(rows, dtype=np.int64).reshape(-1, 4).T)


def relation_task(rows, embedder=None, hints=None):
    """Rows are (subject, phrase, object) with or without the two types. Each spelling is an entity."""
    of_row = [Use(row[1], *(row[3:] or ("", ""))) for row in rows]
    uses = sorted(set(of_row))
    entities = sorted({row[side] for row in rows for side in (0, 2)})
    coded = [(entities.index(r[0]), uses.index(use), entities.index(r[2])) for r, use in zip(rows, of_row, strict=True)]
    statements = Statements(*np.array(coded, dtype=np.int64).reshape(-1, 3).T)
    return RelationTask(uses, np.bincount(statements.use), statements, hints or Hints(), embedder, Workers(1))


def predicates(method_class, rows, embedder=None):
    """Map each phrase, or (phrase, signature) where it has one, to its predicate and direction."""
    task = relation_task(rows, embedder)
    method = method_class(task)
    groups = method.group()
    pairs = pairs_of_groups(groups, task.statements)
    overlaps = overlaps_of(pairs, method.least_support or len(rows) + 1)
    rules = count_rules(pairs, overlaps.where(method.screen(groups, overlaps)))
    found = cluster_relations(task, groups, method.link(groups, rules, []), [])
    columns = found.names, found.signatures, found.cluster.tolist(), found.backwards.tolist()
    return {
        (name, signature) if signature else name: (cluster, backwards)
        for name, signature, cluster, backwards in zip(*columns, strict=True)
    }
