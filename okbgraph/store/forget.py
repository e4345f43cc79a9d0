"""Removes triples, and records what must be resolved again."""

from collections import Counter
from dataclasses import replace
from functools import partial

from okbgraph.core.triple import Triple
from okbgraph.store import backlog
from okbgraph.store.graph import Graph, Step, Transaction, batches
from okbgraph.store.ids import index_hash, key_of
from okbgraph.store.settings import put_load, read_loads


def delete_triples(graph: Graph, source: str | None, load: int | None) -> int:
    if source is None:
        found = graph.stream("forget/ids_of_load", load=load)
    else:
        found = graph.stream("forget/ids_of_source", source=source, hash=index_hash(source))
    ids = [id_ for (id_,) in found]
    for batch in batches(ids):
        graph.transact(partial(_delete, graph, batch))
    return len(ids)


def undo_revisions(graph: Graph, load: int) -> None:
    """Take back the confidences and keys that a load gave to triples that were already stored."""
    revised = list(graph.stream("forget/revised_ids", load=load))
    for batch in batches(id_ for id_, raised, _ in revised if raised):
        lower = Step("forget/lower_confidence", {"ids": batch, "load": load})
        graph.apply(lower, backlog.put_changes(graph, backlog.Changes(revised=batch)))
    for batch in batches(id_ for id_, _, keyed in revised if keyed):
        graph.transact(partial(_drop_keys, graph, batch, load))


def _drop_keys(graph: Graph, ids: list[str], load: int, transaction: Transaction) -> None:
    ends = transaction.run("forget/drop_keys", ids=ids, load=load)[0][0]
    changes = backlog.Changes(
        decided=sorted({key_of(phrase) for _, _, phrase in ends}), keyed_ends=[(key, name) for key, name, _ in ends]
    )
    transaction.apply(backlog.put_changes(graph, changes))


def _delete(graph: Graph, ids: list[str], transaction: Transaction) -> None:
    deleted = transaction.run("forget/delete_triples", ids=ids)[0][0]
    triples = [Triple(*fields) for fields, _, _, _ in deleted]
    changes = backlog.Changes(
        removed=triples,
        spellings=[key_of(id_) for _, phrases, _, _ in deleted for id_ in phrases],
        uses=backlog.use_changes(triples, -1),
        pairs=sorted({(min(entities), max(entities)) for _, _, entities, _ in deleted if len(entities) == 2}),
        keyed_ends=backlog.keyed_ends(triples),
    )
    lost = Counter(number for _, _, _, number in deleted)
    loads = (load for load in read_loads(graph) if load.number in lost)
    counted = (put_load(replace(load, triples=load.triples - lost[load.number])) for load in loads)
    transaction.apply(backlog.put_changes(graph, changes), *counted)
