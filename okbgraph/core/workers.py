"""Runs a pure function over chunks of work: in this process, on every core, or on a Dask cluster."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from okbgraph.core.errors import InputError, StoreError

Chunk = TypeVar("Chunk")
Result = TypeVar("Result")

# Starting worker processes takes about as long as this many chunks do.
_MOST_CHUNKS_INLINE = 3
# After this long, idle worker processes give back their memory.
_IDLE_SECONDS = 15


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
        """`function` of each chunk, in order. Chunks are drawn as workers come free.

        The function is module-level and pure, and a chunk carries all that it needs: a second or so of work,
        cut the same way whatever the number of workers.
        """
        chunks = iter(chunks)
        if self.scheduler:
            return _map_on_dask(self.scheduler, function, chunks)
        first = list(islice(chunks, _MOST_CHUNKS_INLINE + 1))
        if len(first) <= _MOST_CHUNKS_INLINE or self.count == 1:
            return map(function, chain(first, chunks))
        from joblib import Parallel, delayed

        # joblib replaces a worker that has timed out or grown, and warns although nothing is lost.
        warnings.filterwarnings("ignore", "A worker stopped while some jobs were given", UserWarning)
        options = {"batch_size": 1, "max_nbytes": None, "idle_worker_timeout": _IDLE_SECONDS}
        run = Parallel(n_jobs=self.count, return_as="generator", **options)
        return run(delayed(function)(chunk) for chunk in chain(first, chunks))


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
        running = list(islice(futures, 2 * max(1, sum(client.nthreads().values()))))
        while running:
            result = running.pop(0).result()
            running.extend(islice(futures, 1))
            yield result
