"""What goes on between answers: the next questions are made ready, and the stored answers are applied."""

from collections.abc import Callable
from contextlib import suppress
from threading import Condition, Event, Thread
from time import monotonic
from typing import NamedTuple

from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.operations.review.cards import Card, cards_of
from okbgraph.operations.review.connection import Activity, Connection, read_activity
from okbgraph.operations.review.evidence import NO_REASONS, Reasons
from okbgraph.operations.review.queue import Queue, read_queue
from okbgraph.operations.review.worker import Worker

_READY_AHEAD = 5
_PREPARED_AT_ONCE = 12
_POLL_SECONDS = 1
_HEAD_START_SECONDS = 0.2
"""For the page that follows an answer."""
_RETRY_SECONDS = 20


class State(NamedTuple):
    activity: Activity
    other_writer: bool
    failure: str | None
    """Why the last answers could not be applied."""


class Background:
    """`upcoming` gives the question on the page, then those that will follow it."""

    def __init__(self, connection: Connection, report: Report, upcoming: Callable[[], list[Question]]) -> None:
        self._connection, self._report, self._upcoming = connection, report, upcoming
        self.queue = Queue([], {})
        self._version: str | None = None
        self._cards: dict[str, tuple[Card, Card]] = {}
        self._reasons: dict[str, Reasons] = {}
        self._gathered = Condition()
        self._worker = Worker()
        self._applying = False
        self._failure: tuple[str, float] | None = None
        self._closing = Event()
        # Reading goes on while the worker is busy.
        self._jobs = {self._read_ahead: Event(), self._employ_worker: Event()}
        self._threads = [Thread(target=self._repeat, args=job, daemon=True) for job in self._jobs.items()]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def wake(self) -> None:
        for event in self._jobs.values():
            event.set()

    def close(self) -> None:
        """Apply the last answers, unless that means waiting for another writer."""
        self._closing.set()
        self.wake()
        try:
            with suppress(StoreError):
                if (state := self.state()).activity.unapplied and state.other_writer:
                    self._report.warn("The last answers are stored. The next `okbgraph resolve` applies them.")
                elif state.activity.unapplied:
                    self._report.note("Applying the last answers.")
                    self._worker.resolve(self._connection.graph().endpoint)
        finally:
            self._worker.close()
            for thread in filter(Thread.is_alive, self._threads):
                thread.join(_POLL_SECONDS)

    def state(self) -> State:
        was_applying = self._applying
        activity = read_activity(self._connection.graph())
        failure = self._failure[0] if self._failure and activity.unapplied else None
        return State(activity, activity.writers > (was_applying or self._applying), failure)

    def refresh(self, activity: Activity) -> None:
        if activity.version != self._version:
            self.queue = read_queue(self._connection.graph()) if activity.totals.entities else Queue([], {})
            self._version = activity.version
            self._cards = {q.key: cards_of(self._connection.graph(), q) for q in self._upcoming()[:_READY_AHEAD]}

    def cards(self, question: Question) -> tuple[Card, Card]:
        cards = self._cards.get(question.key) or cards_of(self._connection.graph(), question)
        self._cards[question.key] = cards
        return cards

    def reasons(self, key: str, seconds: float = 0) -> Reasons | None:
        """None if they have not been gathered in that time."""
        with self._gathered:
            self._gathered.wait_for(lambda: key in self._reasons, seconds)
            return self._reasons.get(key)

    def _repeat(self, job: Callable[[], bool], wake: Event) -> None:
        """`job` returns whether it may have more to do at once."""
        while not self._closing.is_set():
            wake.clear()
            try:
                has_more = job()
            except Exception as error:
                # Whatever the cause, answers are still taken. The page shows the store's own troubles.
                if not isinstance(error, StoreError) and not self._closing.is_set():
                    self._report.warn(f"Could not prepare the next questions: {error}")
                has_more = False
            if not has_more and wake.wait(_POLL_SECONDS):
                self._closing.wait(_HEAD_START_SECONDS)

    def _read_ahead(self) -> bool:
        self.refresh(self.state().activity)
        for question in self._upcoming()[:_READY_AHEAD]:
            self.cards(question)
        return False

    def _employ_worker(self) -> bool:
        upcoming = self._upcoming()[:_PREPARED_AT_ONCE]
        lacking = [question for question in upcoming if question.key not in self._reasons]
        if lacking and lacking[0] == upcoming[0]:
            # Someone is looking at it.
            self._gather(lacking[:1])
        elif lacking and lacking[0] in upcoming[:_READY_AHEAD]:
            self._gather(lacking)
        else:
            lacking = []
        state, is_due = self.state(), self._failure is None or monotonic() > self._failure[1]
        if applies := state.activity.unapplied and not state.other_writer and is_due and not self._closing.is_set():
            self._apply()
        return bool(lacking) or applies

    def _gather(self, questions: list[Question]) -> None:
        endpoint, found = self._connection.graph().endpoint, {}
        try:
            found = self._worker.gather_reasons(endpoint, questions)
        finally:
            with self._gathered:
                self._reasons |= {question.key: found.get(question.key, NO_REASONS) for question in questions}
                self._gathered.notify_all()

    def _apply(self) -> None:
        endpoint, self._applying = self._connection.graph().endpoint, True
        try:
            self._worker.resolve(endpoint)
            self._failure = None
        except Exception as error:
            self._failure = str(error), monotonic() + _RETRY_SECONDS
        finally:
            self._applying = False
