"""Keeps the server busy while Python works."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_READERS = 2


@contextmanager
def in_background(work: Callable[..., Result], *arguments: Any) -> Iterator[Callable[[], Result]]:
    """Yields a function that waits for the result."""
    with ThreadPoolExecutor(1) as thread:
        yield thread.submit(work, *arguments).result


def write_behind(batches: Iterable[Item], write: Callable[[Item], object], at_once: int = 1) -> None:
    """Write each batch while the next is drawn: in order, unless several may be written at once."""
    with ThreadPoolExecutor(at_once) as threads:
        running: deque[Future[object]] = deque()
        for batch in batches:
            if len(running) == at_once:
                running.popleft().result()
            running.append(threads.submit(write, batch))
        for last in running:
            last.result()


def read_ahead(items: Iterable[Item], read: Callable[[Item], Result]) -> Iterator[Result]:
    """What is read for each item, in order, while the next few are being read."""
    items = iter(items)
    first = list(islice(items, 2))
    if len(first) < 2:
        yield from map(read, first)
        return
    with ThreadPoolExecutor(_READERS) as threads:
        started = (threads.submit(read, item) for item in chain(first, items))
        running = deque(islice(started, _READERS))
        while running:
            result = running.popleft().result()
            running.extend(islice(started, 1))
            yield result
