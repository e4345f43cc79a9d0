"""The rows of `export`, read a page at a time."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from okbgraph.core.corpus import column_of
from okbgraph.core.local_keys import own_id
from okbgraph.core.rules import Groups, Use
from okbgraph.core.triple import Triple
from okbgraph.store import backlog, paging
from okbgraph.store.graph import Graph, Row
from okbgraph.store.ids import ENTITY_MARK, PREDICATE_MARK
from okbgraph.store.relations import all_relations
from okbgraph.store.rules import RuleCounter


class Table(NamedTuple):
    columns: dict[str, type]
    rows: Callable[[Graph], Iterator[Row]]


def _texts(*names: str) -> dict[str, type]:
    return dict.fromkeys(names, str)


def _triples(graph: Graph) -> Iterator[Row]:
    predicates = {relation.id: (relation.predicate, relation.inverse) for relation in all_relations(graph)}
    at = list(TRIPLES.columns).index("predicate_id")
    for row in paging.all_rows(graph, "export/triples"):
        relation_id, object_id, *tail = row[at:]
        predicate_id, inverse = predicates.get(relation_id, (None, None))
        yield [*row[:at], predicate_id, object_id, inverse, *tail]


def _mapping(graph: Graph) -> Iterator[Row]:
    """Keys are as the input has them, so that its owner can join on them."""
    return ([name, key and own_id(key), *rest] for name, key, *rest in paging.all_rows(graph, "export/mapping"))


TRIPLES = Table(
    _texts(*Triple._fields[:9])
    | {"confidence": float}
    | _texts("id", "subject_id", "predicate_id", "object_id")
    | {"inverse": bool}
    | _texts("subject_link", "object_link", "subject_key", "object_key"),
    _triples,
)
ENTITIES = Table(
    {"id": str, "name": str, "aliases": list, "triples": int, "former_ids": list},
    lambda graph: paging.all_rows(graph, "export/entities", ENTITY_MARK),
)
PREDICATES = Table(
    ENTITIES.columns | {"reference_relation": str, "reference_inverse": bool},
    lambda graph: paging.all_rows(graph, "export/predicates", PREDICATE_MARK),
)
FACTS = Table(
    _texts("subject", "predicate", "object", "id", "subject_id", "predicate_id", "object_id")
    | {"triples": int, "sources": int, "confidence": float, "belief": float},
    lambda graph: paging.all_rows(graph, "export/facts", ENTITY_MARK),
)
MAPPING = Table(_texts("name", "key", "source", "entity_id", "entity_name"), _mapping)
LINKS = Table(_texts("entity_id", "reference_id"), lambda graph: graph.stream("export/links"))


def rules_table(least_support: int) -> Table:
    columns = {"inverse": bool, "support": int, "pca_body_size": int, "pca_confidence": float}
    return Table(_texts("body", "head") | columns, lambda graph: _rules(graph, least_support))


def _rules(graph: Graph, least_support: int) -> Iterator[Row]:
    """Every rule between two relation phrases, or a phrase and its own inverse, counted now."""
    if not backlog.read_progress(graph).epoch:
        return
    rows = graph.collected("export/uses")
    phrases, phrase = column_of(row[0] for row in rows)
    groups = Groups([None] * len(rows), phrase, np.zeros(len(rows), dtype=bool))
    triples = np.array([row[5] for row in rows], dtype=np.int64)
    counter = RuleCounter(graph, [Use(*row[:4]) for row in rows], groups, triples, enumerate(row[4] for row in rows))
    counts = counter.count(counter.overlaps(least_support))
    columns = (*counts.overlaps, counts.pca_body_size_ab, counts.pca_body_size_ba)
    rules = set()
    for a, b, inverse, support, size_ab, size_ba in zip(*(column.tolist() for column in columns), strict=True):
        rules |= {(a, b, inverse, support, size_ab), (b, a, inverse, support, size_ba)}
    for body, head, inverse, support, size in sorted(rules):
        yield [phrases[body], phrases[head], inverse, support, size, round(support / size, 6)]
