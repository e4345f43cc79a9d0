"""Changes the decisions. This needs no writer's lock, so an answer is stored at once even while an ingest runs."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision
from okbgraph.store import backlog
from okbgraph.store.graph import Graph, Step, Transaction
from okbgraph.store.lookup import keys_of_side
from okbgraph.store.settings import decisions_of, put_decisions

_BY_THE_CLOCK = 10**18
"""Changes that were stored without the lock have higher numbers."""


class _RolledBack(Exception):
    pass


class Changed(NamedTuple):
    added: list[Decision]
    removed: list[Decision]
    now: list[Decision]


def change_decisions(
    graph: Graph, change: Callable[[list[Decision]], list[Decision]], along_with: Sequence[Step] = ()
) -> Changed:
    """Replace the stored decisions with `change` of them, and leave what that touches for the next resolve."""

    def write(transaction: Transaction) -> Changed:
        old = decisions_of(json.loads(transaction.run("state/lock_document", name="decisions")[0][0] or "[]"))
        new = change(old)
        before, after = set(old), set(new)
        changed = Changed([d for d in new if d not in before], [d for d in old if d not in after], new)
        transaction.apply(put_decisions(new), *along_with)
        if sides := [(side, d.relation) for d in changed.added + changed.removed for side in (d.a, d.b)]:
            changes = backlog.Changes(
                decided=[key for side, relation in sides if not relation for key in keys_of_side(graph, side)],
                decided_relations=[side.name for side, relation in sides if relation],
            )
            transaction.apply(backlog.put_changes_without_lock(changes))
        return changed

    return graph.transact(write)


def has_unapplied_decisions(graph: Graph) -> bool:
    return any(number > _BY_THE_CLOCK for number in backlog.change_numbers(graph))


def warm_up(graph: Graph) -> None:
    """Have the server plan the queries of a change, so that the first answer is as quick as the others."""

    def write(transaction: Transaction) -> None:
        transaction.run("state/lock_document", name="decisions")
        transaction.apply(put_decisions([]), backlog.put_changes_without_lock(backlog.Changes()))
        raise _RolledBack

    with suppress(_RolledBack):
        graph.transact(write)
