"""Writers take turns. The lock is an open transaction, so it ends with its holder's connection."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Timer
from uuid import uuid4

from neo4j.exceptions import DriverError, Neo4jError

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.store.graph import Graph, Transaction
from okbgraph.store.queries import query_text


@contextmanager
def writer_lock(graph: Graph, report: Report, erasing: bool = False) -> Iterator[None]:
    writer = uuid4().hex

    def check_claim(transaction: Transaction) -> None:
        # A restart of the server ends the lock, while the driver would reconnect and write on.
        if transaction.run("state/check_claim") != [[writer]]:
            raise StoreError("Another writer took over after the connection broke. Run the command again.")

    with graph.session() as session:
        held = session.begin_transaction(timeout=0, metadata={"okbgraph": "writer"})
        try:
            waiting = Timer(4, report.note, ["Waiting for another okbgraph that is writing to this store."])
            waiting.start()
            try:
                held.run(query_text("state/lock")).consume()
            finally:
                waiting.cancel()
            claimed = graph.write("state/claim", writer=writer)
            if not claimed or (claimed[0][1] and not erasing):
                raise StoreError("The store was erased while this command waited for it.")
            graph.plain_labels = claimed[0][0] == "plain"
            graph.guard = check_claim
            yield
        finally:
            graph.guard = None
            with suppress(DriverError, Neo4jError):
                held.close()
