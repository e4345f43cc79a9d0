"""A relation method run without a server."""

import numpy as np

from okbgraph.core.hints import Hints
from okbgraph.relations.counting import PairTable
from okbgraph.relations.method import MOST_ON_A_PAIR, RelationTask, Statements, Use
from okbgraph.relations.pipeline import cluster_relations


def relation_task(rows, embedder=None, hints=None):
    """Rows are (subject, phrase, object) with or without the two types. Each spelling is an entity."""
    of_row = [Use(row[1], *(row[3:] or ("", ""))) for row in rows]
    uses = sorted(set(of_row))
    entities = sorted({row[side] for row in rows for side in (0, 2)})
    coded = [(entities.index(r[0]), uses.index(use), entities.index(r[2])) for r, use in zip(rows, of_row, strict=True)]
    statements = Statements(*np.array(coded, dtype=np.int64).reshape(-1, 3).T)
    return RelationTask(uses, np.bincount(statements.use), statements, hints or Hints(), embedder)


def predicates(method_class, rows, embedder=None):
    """Map each phrase, or (phrase, signature) where it has one, to its predicate and direction."""
    task = relation_task(rows, embedder)
    method = method_class(task)
    groups = method.group()
    table = PairTable.of(groups, task.statements)
    overlaps = table.overlaps(MOST_ON_A_PAIR)
    overlaps = overlaps.where(overlaps.support >= (method.least_support or len(rows) + 1))
    rules = table.count(overlaps.where(method.screen(groups, overlaps)))
    found = cluster_relations(task, groups, method.link(groups, rules, []), [])
    columns = found.names, found.signatures, found.cluster.tolist(), found.backwards.tolist()
    return {
        (name, signature) if signature else name: (cluster, backwards)
        for name, signature, cluster, backwards in zip(*columns, strict=True)
    }
