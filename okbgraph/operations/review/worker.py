"""Resolves and scores in a process of its own, so that the page never waits for Python's interpreter lock."""

import os
import signal
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from joblib.externals.loky import BrokenProcessPool, ProcessPoolExecutor

from okbgraph.core.clusters.questions import Question
from okbgraph.core.report import Report
from okbgraph.core.workers import Workers, end_with_parent
from okbgraph.operations.resolve import resolve
from okbgraph.operations.review.evidence import Reasons, gather_reasons
from okbgraph.operations.session import Session
from okbgraph.server.endpoint import Endpoint
from okbgraph.store.location import OwnServer


class Worker:
    """It is given the server's address, not the store's folder, so it never starts a server that the user stopped."""

    def __init__(self) -> None:
        self._executor = _new_executor()
        self._is_closed = False

    def resolve(self, endpoint: Endpoint) -> None:
        self._run(_resolve, endpoint)

    def gather_reasons(self, endpoint: Endpoint, questions: Sequence[Question]) -> dict[str, Reasons]:
        return self._run(_gather_reasons, endpoint, questions)

    def close(self) -> None:
        """A resolve that is cut short is finished by the next."""
        self._is_closed = True
        self._executor.shutdown(kill_workers=True)

    def _run(self, work: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return self._executor.submit(work, *arguments).result()
        except BrokenProcessPool:
            if not self._is_closed:
                self._executor = _new_executor()
            raise


def _new_executor() -> ProcessPoolExecutor:
    """Its process starts with the first job."""
    return ProcessPoolExecutor(1, initializer=_follow_parent, initargs=(os.getpid(),))


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, which first applies the last answers, and end when it has gone."""
    if hasattr(os, "nice"):
        # The page and the server go first.
        os.nice(10)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent(parent)


@lru_cache(maxsize=1)
def _session(endpoint: Endpoint) -> Session:
    return Session(OwnServer(endpoint), Report(quiet=True), Workers(1))


def _resolve(endpoint: Endpoint) -> None:
    session = _session(endpoint)
    with session.writing():
        resolve(session)


def _gather_reasons(endpoint: Endpoint, questions: Sequence[Question]) -> dict[str, Reasons]:
    return gather_reasons(_session(endpoint), questions)
