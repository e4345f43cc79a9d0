"""Keeps the server writing while Python prepares the next batch."""

from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Batch = TypeVar("Batch")


def write_behind(batches: Iterable[Batch], write: Callable[[Batch], object]) -> None:
    """Write each batch, in order, while the next is drawn."""
    with ThreadPoolExecutor(1) as thread:
        running: Future[object] | None = None
        for batch in batches:
            if running:
                running.result()
            running = thread.submit(write, batch)
        if running:
            running.result()
