"""A connection to Neo4j that runs named queries in managed, retried transactions."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple, TypeVar

import neo4j
from neo4j.exceptions import DriverError, Neo4jError

from okbgraph.server.endpoint import Endpoint
from okbgraph.store.background import read_ahead
from okbgraph.store.connection import connect
from okbgraph.store.failures import explained
from okbgraph.store.queries import query_text, with_labels_spelled_out

Result = TypeVar("Result")
Row = list[Any]

BATCH = 10_000
"""Rows per transaction, which bounds the server's heap whatever the size of the dump."""

_RETRY_SECONDS = 10
ASKED_AT_ONCE = 1000
_FALLBACKS = {"write/delete_retired": "write/retire"}
"""A query for the usual case, and the one for the rows that it returns undone."""

# With no handler, Python prints the driver's account of each retry. A failure that lasts is raised anyway.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class Step(NamedTuple):
    """A write, as plain data."""

    query: str
    parameters: dict[str, Any]


def batches(items: Iterable[Result], size: int = BATCH) -> Iterator[list[Result]]:
    items = iter(items)
    while batch := list(islice(items, size)):
        yield batch


def steps(query: str, rows: Iterable[Any], size: int = BATCH) -> Iterator[Step]:
    """A query on `$rows`, in bounded batches."""
    return (Step(query, {"rows": batch}) for batch in batches(rows, size))


class Transaction:
    def __init__(self, transaction: neo4j.ManagedTransaction | neo4j.Session, plain_labels: bool = True) -> None:
        self._transaction = transaction
        self._plain_labels = plain_labels

    def run(self, name: str, /, **parameters: Any) -> list[Row]:
        # The driver leaves its parameters in a reference cycle, so it gets copies of the lists, emptied after use.
        lent = {key: list(value) for key, value in parameters.items() if isinstance(value, list | tuple)}
        text = with_labels_spelled_out(query_text(name, self._plain_labels), parameters)
        try:
            return [list(record) for record in self._transaction.run(text, parameters | lent)]
        finally:
            for values in lent.values():
                values.clear()

    def apply(self, *steps: Step) -> None:
        for query, parameters in steps:
            found = self.run(query, **parameters)
            if query in _FALLBACKS and (left := found[0][0]):
                self.run(_FALLBACKS[query], rows=left)


class Graph:
    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self.guard: Callable[[Transaction], None] | None = None
        """Runs last in every write transaction, while this connection holds the writer's lock."""
        self.plain_labels = True
        """Whether new nodes get `Entity` beside `OkbEntity`. Read from the store whenever the lock is taken."""
        self.plans_ahead = False
        self._driver = connect(endpoint, _RETRY_SECONDS)
        # On a cluster, bookmarks make each read wait for the writes before it.
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager()

    def close(self) -> None:
        self._driver.close()

    def read(self, name: str, /, **parameters: Any) -> list[Row]:
        """The rows of cypher/NAME.cypher."""
        with self.session(neo4j.READ_ACCESS) as session:
            try:
                # One round trip, where a managed transaction takes three.
                return Transaction(session).run(name, **parameters)
            except (DriverError, Neo4jError) as error:
                if not error.is_retryable():
                    raise
        with self.session() as session:
            return session.execute_read(lambda transaction: Transaction(transaction).run(name, **parameters))

    def collected(self, name: str, /, **parameters: Any) -> list[Any]:
        """The list that a query collects. The driver unpacks one long list many times faster than as many records."""
        return self.read(name, **parameters)[0][0]

    def collected_for(self, name: str, parameter: str, values: Iterable[Any], /, **others: Any) -> Iterator[Any]:
        """What a query collects for a long list parameter, asked in bounded batches."""
        for found in read_ahead(
            batches(values, ASKED_AT_ONCE), lambda batch: self.collected(name, **{parameter: batch}, **others)
        ):
            yield from found

    def paged(self, name: str, prefixes: Iterable[str], /, **others: Any) -> Iterator[list[Any]]:
        """What a query collects for each `$prefix`."""
        return read_ahead(prefixes, lambda prefix: self.collected(name, prefix=prefix, **others))

    def stream(self, name: str, /, **parameters: Any) -> Iterator[Row]:
        """The rows of a query whose result may be too large to hold. It is not retried."""
        with self.session(neo4j.READ_ACCESS) as session:
            for record in session.run(with_labels_spelled_out(query_text(name), parameters), parameters):
                yield list(record)

    def write(self, name: str, /, **parameters: Any) -> list[Row]:
        return self.transact(lambda transaction: transaction.run(name, **parameters))

    def apply(self, *steps: Step) -> None:
        """Run the steps as one write."""
        self.transact(lambda transaction: transaction.apply(*steps))

    def transact(self, work: Callable[[Transaction], Result]) -> Result:
        """Run several queries as one write. `work` is run again after a passing failure."""

        def guarded(managed: neo4j.ManagedTransaction) -> Result:
            transaction = Transaction(managed, self.plain_labels)
            result = work(transaction)
            if self.guard:
                self.guard(transaction)
            return result

        with self.session() as session:
            return session.execute_write(guarded)

    def define(self, name: str, /, **parameters: Any) -> None:
        """Run a file of schema statements, which cannot share a transaction with a write."""
        statements = [text for text in query_text(name).split(";\n") if text.strip()]
        with self.session() as session:
            session.execute_write(
                lambda transaction: [transaction.run(text, parameters).consume() for text in statements]
            )

    @contextmanager
    def session(self, access: str = neo4j.WRITE_ACCESS) -> Iterator[neo4j.Session]:
        with (
            explained(self.endpoint),
            self._driver.session(
                database=self.endpoint.database,
                default_access_mode=access,
                bookmark_manager=self._bookmarks,
                fetch_size=BATCH,
                notifications_min_severity="OFF",
            ) as session,
        ):
            yield session
