"""A relation method run without a server: for training, for tests of the pure stages, and to check Cypher against."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from okbgraph.core.corpus import column_of
from okbgraph.core.hints import Hints
from okbgraph.core.rules import Groups, Overlaps, RelationClusters, RuleCounts, Use, names_agent, overlaps_of
from okbgraph.language.embeddings import Embedder
from okbgraph.relations.method import MOST_ON_A_PAIR, RelationMethod, RelationTask, Statements
from okbgraph.relations.pipeline import cluster_relations, weigh

Row = Sequence[str]
"""Subject, phrase and object, with or without the two types."""


def relation_task(rows: Sequence[Row], embedder: Embedder | None = None) -> RelationTask:
    """Each spelling is an entity."""
    of_row = [Use(row[1], *(row[3:] or ("", "")), names_agent(row[2])) for row in rows]  # type: ignore[call-arg,arg-type]
    number = {use: at for at, use in enumerate(sorted(set(of_row)))}
    use = np.array([number[use] for use in of_row], dtype=np.int64)
    subject, object_ = column_of(row[side] for side in (0, 2) for row in rows).codes.reshape(2, -1)
    return RelationTask(list(number), np.bincount(use), Statements(subject, use, object_), Hints(), embedder)


class BruteForceRules:
    """What Cypher counts in a store, from the definitions."""

    def __init__(self, task: RelationTask, groups: Groups) -> None:
        assert task.statements is not None
        self._pairs: dict[int, set[tuple[int, int]]] = defaultdict(set)
        for subject, use, object_ in zip(*(column.tolist() for column in task.statements), strict=True):
            self._pairs[int(groups.group[use])].add((object_, subject) if groups.backwards[use] else (subject, object_))

    def overlaps(self) -> Overlaps:
        on_pair = defaultdict(list)
        for group, pairs in self._pairs.items():
            for x, y in pairs:
                on_pair[min(x, y), max(x, y)].append((group, x > y))
        usable = (sorted(found) for found in on_pair.values() if len(found) <= MOST_ON_A_PAIR)
        support = Counter((a, b, x != y) for found in usable for (a, x), (b, y) in combinations(found, 2) if a != b)
        return overlaps_of((*rule, count) for rule, count in sorted(support.items()))

    def count(self, overlaps: Overlaps) -> RuleCounts:
        rules = zip(*(column.tolist() for column in overlaps[:3]), strict=True)
        rows = [
            (
                self._pca_body_size(a, b, inverse),
                self._pca_body_size(b, a, inverse),
                len(self._pairs[a]),
                len(self._pairs[b]),
            )
            for a, b, inverse in rules
        ]
        return RuleCounts(overlaps, *np.array(rows, dtype=np.int64).reshape(-1, 4).T)

    def _pca_body_size(self, body: int, head: int, inverse: bool) -> int:
        subjects, objects = ({pair[side] for pair in self._pairs[head]} for side in (0, 1))
        side, known = (0, subjects) if len(subjects) >= len(objects) else (1, objects)
        return sum(pair[side ^ inverse] in known for pair in self._pairs[body])


class Resolved(NamedTuple):
    method: RelationMethod
    rules: RuleCounts
    clusters: RelationClusters

    def predicates(self) -> dict[str | tuple[str, str], tuple[int, bool]]:
        """Each phrase, or (phrase, signature) where it has one, with its predicate and direction."""
        found = self.clusters
        columns = found.names, found.signatures, found.cluster.tolist(), found.backwards.tolist()
        return {
            (name, signature) if signature else name: (cluster, backwards)
            for name, signature, cluster, backwards in zip(*columns, strict=True)
        }


def resolve_offline(
    start: Callable[[RelationTask], RelationMethod], rows: Sequence[Row], embedder: Embedder | None = None
) -> Resolved:
    task = relation_task(rows, embedder)
    method = start(task)
    groups = method.group()
    counter = BruteForceRules(task, groups)
    overlaps = overlaps_of([]) if method.least_support is None else counter.overlaps()
    rules = weigh(method, groups, overlaps, method.propose(groups), counter.count)
    return Resolved(method, rules, cluster_relations(task, groups, method.link(groups, rules, []), []))
