"""Removes triples, and records what must be resolved again."""

from collections import Counter
from dataclasses import replace
from functools import partial

from okbgraph.core.triple import Triple
from okbgraph.store import backlog
from okbgraph.store.graph import Graph, Step, Transaction, batches
from okbgraph.store.ids import key_of
from okbgraph.store.settings import put_load, read_loads


def delete_triples(graph: Graph, source: str | None, load: int | None) -> int:
    ids = [id_ for (id_,) in graph.stream("forget/triple_ids", source=source, load=load)]
    for batch in batches(ids):
        graph.transact(partial(_delete, graph, batch))
    return len(ids)


def restore_confidences(graph: Graph, load: int) -> None:
    for batch in batches([id_ for (id_,) in graph.stream("forget/raised_ids", load=load)]):
        lower = Step("forget/lower_confidence", {"ids": batch, "load": load})
        graph.apply(lower, backlog.put_changes(graph, backlog.Changes(revised=batch)))


def _delete(graph: Graph, ids: list[str], transaction: Transaction) -> None:
    deleted = transaction.run("forget/delete_triples", ids=ids)[0][0]
    triples = [Triple(*fields) for fields, _, _, _ in deleted]
    changes = backlog.Changes(
        removed=triples,
        spellings=[key_of(id_) for _, phrases, _, _ in deleted for id_ in phrases],
        uses=backlog.use_changes(triples, -1),
        pairs=sorted({(min(entities), max(entities)) for _, _, entities, _ in deleted if len(entities) == 2}),
    )
    lost = Counter(number for _, _, _, number in deleted)
    loads = (load for load in read_loads(graph) if load.number in lost)
    counted = (put_load(replace(load, triples=load.triples - lost[load.number])) for load in loads)
    transaction.apply(backlog.put_changes(graph, changes), *counted)
