"""Changes too large for one transaction, made all the same to happen whole.

The steps are first stored in the graph, and each is removed by the transaction that runs it. After a crash the next
writer finishes a plan that was stored whole, and discards one that was not.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice

from okbgraph.core.report import Report
from okbgraph.store.background import write_behind
from okbgraph.store.graph import BATCH, Graph, Step, Transaction
from okbgraph.store.state import EntryList

_JOURNAL = EntryList("journal")
# Stored last and removed last. Its presence says that the plan is whole.
_SEAL = 2**62


def commit(graph: Graph, plan: Iterable[Step], report: Report, name: str) -> None:
    transactions = _bounded(plan)
    with report.step(name):
        first = list(islice(transactions, 2))
        if len(first) < 2:
            graph.apply(*chain.from_iterable(first))
            return
        for number, steps in enumerate(chain(first, transactions)):
            graph.apply(_JOURNAL.put(number, steps))
        graph.apply(_JOURNAL.put(_SEAL, []))
    finish(graph, report, name)


def write_through(graph: Graph, plan: Iterable[Step]) -> None:
    """Write a plan as it is made. For one from any part of which the next resolve can start."""
    for in_any_order, transactions in groupby(_bounded(plan), _only_creates):
        # Commits take turns, so a second transaction runs its query while the first commits, and a third would wait.
        write_behind(transactions, lambda steps: graph.apply(*steps), at_once=2 if in_any_order else 1)


def _only_creates(steps: list[Step]) -> bool:
    return all(step.query in ("write/create_entities", "write/add_facts") for step in steps)


def is_unfinished(graph: Graph) -> bool:
    return _SEAL in _JOURNAL.numbers(graph)


def finish(graph: Graph, report: Report, name: str = "finishing an interrupted write") -> None:
    numbers = _JOURNAL.numbers(graph)
    if _SEAL not in numbers:
        if numbers:
            graph.apply(_JOURNAL.drop(numbers))
        return
    with report.step(name, len(numbers)) as advance:
        for number in numbers:
            for _, steps in _JOURNAL.read(graph, [number]):
                _run_once(graph, number, [Step(*step) for step in steps])
            advance(1)


def _run_once(graph: Graph, number: int, steps: list[Step]) -> None:
    def run(transaction: Transaction) -> None:
        query, parameters = _JOURNAL.drop([number])
        if transaction.run(query, **parameters) == [[1]]:
            transaction.apply(*steps)

    graph.transact(run)


def _bounded(plan: Iterable[Step]) -> Iterator[list[Step]]:
    steps: list[Step] = []
    rows = 0
    for step in plan:
        more = len(step.parameters.get("rows", ()))
        if steps and rows + more > BATCH:
            yield steps
            steps, rows = [], 0
        steps.append(step)
        rows += more
    if steps:
        yield steps
