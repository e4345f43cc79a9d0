"""Keeps the server busy while Python works."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_READERS = 2


def write_behind(batches: Iterable[Item], write: Callable[[Item], object]) -> None:
    """Write each batch, in order, while the next is drawn."""
    with ThreadPoolExecutor(1) as thread:
        running = None
        for batch in batches:
            if running:
                running.result()
            running = thread.submit(write, batch)
        if running:
            running.result()


def read_ahead(items: Iterable[Item], read: Callable[[Item], Result]) -> Iterator[Result]:
    """What is read for each item, in order, while the next few are being read."""
    with ThreadPoolExecutor(_READERS) as threads:
        started = (threads.submit(read, item) for item in items)
        running = deque(islice(started, _READERS))
        while running:
            result = running.popleft().result()
            running.extend(islice(started, 1))
            yield result
