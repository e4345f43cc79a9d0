"""Runs a pure function over chunks of work: in this process, on every core, or on a Dask cluster."""

import gc
import os
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, islice
from threading import Thread
from typing import Any, TypeVar

from okbgraph.core.errors import InputError, StoreError

Item = TypeVar("Item")
Chunk = TypeVar("Chunk")
Result = TypeVar("Result")

# Starting worker processes takes about as long as this many chunks do.
_MOST_CHUNKS_INLINE = 3
# After this long, idle worker processes give back their memory.
_IDLE_SECONDS = 15
BULK_GC_THRESHOLDS = (100_000, 50, 100)
"""Rows are millions of small lists without cycles, which the garbage collector would walk again and again."""


class Workers:
    def __init__(self, count: int | None = None, scheduler: str | None = None) -> None:
        if count is not None and count < 1:
            raise InputError(f"--workers must be 1 or more, not {count}.")
        self._count = count
        self.scheduler = scheduler

    @property
    def count(self) -> int:
        from joblib import cpu_count

        return self._count or int(cpu_count())

    def map(self, function: Callable[[Chunk], Result], chunks: Iterable[Chunk]) -> Iterator[Result]:
        """`function` of each chunk, in order. Only a few chunks are drawn ahead of the result that is used.

        The function is module-level and pure, and a chunk carries all that it needs: a second or so of work,
        cut the same way whatever the number of workers.
        """
        chunks = iter(chunks)
        if self.scheduler:
            return _map_on_dask(self.scheduler, function, chunks)
        first = deque(islice(chunks, _MOST_CHUNKS_INLINE + 1))
        is_little = len(first) <= _MOST_CHUNKS_INLINE
        chunks = chain((first.popleft() for _ in range(len(first))), chunks)
        if is_little or self.count == 1:
            return map(function, chunks)
        return _map_on_processes(self.count, function, chunks)

    def beside(
        self, function: Callable[[Chunk], Result], items: Iterable[tuple[Item, Chunk]]
    ) -> Iterator[tuple[Item, Result]]:
        """As `map`, where each chunk comes with something that stays in this process."""
        waiting: deque[Item] = deque()

        def chunks() -> Iterator[Chunk]:
            for item, chunk in items:
                waiting.append(item)
                yield chunk

        return ((waiting.popleft(), result) for result in self.map(function, chunks()))

    def here(self) -> "Workers":
        """For work that is not worth sending over a network."""
        return Workers(self._count)


def _map_on_processes(count: int, function: Callable[[Chunk], Result], chunks: Iterator[Chunk]) -> Iterator[Result]:
    from joblib.externals.loky import BrokenProcessPool

    # The pool replaces a worker that has timed out or grown, and warns although nothing is lost.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs were given", UserWarning)
    try:
        yield from _in_order((_pool(count).submit(function, chunk) for chunk in chunks), 2 * count)
    except BrokenProcessPool as error:
        _pool.cache_clear()
        raise StoreError(
            "A worker process was killed, perhaps for lack of memory. Run the command again with fewer --workers."
        ) from error


@cache
def _pool(count: int) -> Any:
    """Unlike Python's own, it starts workers without running the user's script again."""
    from joblib.externals.loky import ProcessPoolExecutor

    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    return ProcessPoolExecutor(
        count, timeout=_IDLE_SECONDS, initializer=_start_worker, initargs=(os.getpid(),), env=one_thread
    )


def _start_worker(parent: int) -> None:
    gc.set_threshold(*BULK_GC_THRESHOLDS)
    end_with_parent(parent)


def end_with_parent(parent: int) -> None:
    """The worker of a killed command would wait for ever to hand over its result."""
    import psutil

    def watch() -> None:
        # On Windows, a process does not get a new parent when its own ends.
        while os.getppid() == parent and psutil.pid_exists(parent):
            time.sleep(1)
        os._exit(1)

    Thread(target=watch, daemon=True).start()


def _in_order(futures: Iterator[Any], ahead: int) -> Iterator[Any]:
    running = deque(islice(futures, ahead))
    try:
        while running:
            result = running.popleft().result()
            running.extend(islice(futures, 1))
            yield result
    finally:
        for future in running:
            future.cancel()


def _map_on_dask(address: str, function: Callable[[Chunk], Result], chunks: Iterator[Chunk]) -> Iterator[Result]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install okbgraph with its `dask` extra.") from None
    try:
        client = Client(address, set_as_default=False, timeout=10)
    except (OSError, ValueError) as error:
        raise StoreError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        # Chunks travel inside their tasks, so the scheduler can run them again when a worker dies.
        futures = (client.submit(function, chunk, pure=False) for chunk in chunks)
        yield from _in_order(futures, 2 * max(1, sum(client.nthreads().values())))
