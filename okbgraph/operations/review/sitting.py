"""One sitting at the review page. An answer is stored at once; a thread then applies it and prepares what follows."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from threading import Condition, Event, Thread
from time import monotonic
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import InputError, StoreError
from okbgraph.operations.decide import record, withdraw_judged
from okbgraph.operations.review.cards import Card, cards_of
from okbgraph.operations.review.connection import Activity, Connection, read_activity
from okbgraph.operations.review.evidence import NO_REASONS, Reasons
from okbgraph.operations.review.queue import Queue, read_queue
from okbgraph.operations.review.worker import Worker
from okbgraph.operations.session import Session
from okbgraph.store.decisions import Changed, warm_up
from okbgraph.store.graph import Graph
from okbgraph.store.settings import read_decisions
from okbgraph.store.verdicts import Verdict, read_verdicts

_READY_AHEAD = 4
_PREPARED_AT_ONCE = 12
_POLL_SECONDS = 1
_RETRY_SECONDS = 20


class Asked(NamedTuple):
    question: Question
    cards: tuple[Card, Card]
    reasons: Reasons | None
    """None while they are being gathered."""
    verdicts: dict[str, Verdict]
    """By model."""


class Turn(NamedTuple):
    asked: Asked | None
    left: int
    skipped: int
    answered: int
    can_undo: bool


class State(NamedTuple):
    activity: Activity
    other_writer: bool
    failure: str | None
    """Why the last answers could not be applied."""


class _Move(NamedTuple):
    """What `undo` takes back. A skip changes nothing."""

    question: Question | None
    changed: Changed


class Sitting:
    def __init__(self, session: Session) -> None:
        self.connection = Connection(session)
        self._report = session.report
        self._worker = Worker()
        self._queue = Queue([], {})
        self._version: str | None = None
        self._shown: dict[str, Question] = {}
        self._cards: dict[Question, tuple[Card, Card]] = {}
        self._reasons: dict[str, Reasons] = {}
        self._gathered = Condition()
        self._skipped: set[str] = set()
        self._moves: list[_Move] = []
        self._taken_back: Question | None = None
        self._applying = False
        self._failure: tuple[str, float] | None = None
        self._wake, self._closing = Event(), Event()
        self._thread = Thread(target=self._keep_up, daemon=True)

    def open(self) -> None:
        """Start the store's server, if there is a store. The page says what is amiss."""
        with suppress(StoreError):
            graph = self.connection.graph(start=True)
            if self.state().activity.totals.entities:
                warm_up(graph)
                self.turn()
        self._thread.start()

    def close(self) -> None:
        """Apply the last answers, unless that means waiting for another writer."""
        self._closing.set()
        self._wake.set()
        try:
            with suppress(StoreError):
                if (state := self.state()).activity.unapplied and state.other_writer:
                    self._report.warn("The last answers are stored. The next `okbgraph resolve` applies them.")
                elif state.activity.unapplied:
                    self._report.note("Applying the last answers.")
                    self._worker.resolve(self.connection.graph().endpoint)
        finally:
            self._worker.close()
            if self._thread.is_alive():
                self._thread.join(_POLL_SECONDS)
            self.connection.close()

    def state(self) -> State:
        was_applying = self._applying
        activity = read_activity(self.connection.graph())
        failure = self._failure[0] if self._failure and activity.unapplied else None
        return State(activity, activity.writers > (was_applying or self._applying), failure)

    def questions(self) -> list[Question]:
        """The open ones, skipped or not."""
        graph = self.connection.graph()
        if not self._queue.questions:
            self._refresh(graph, read_activity(graph))
        return self._queue.open(read_decisions(graph))

    def turn(self) -> Turn:
        questions = self.questions()
        upcoming = self._upcoming(questions)
        asked = None
        if upcoming:
            graph, question = self.connection.graph(), upcoming[0]
            self._shown[question.key] = question
            verdicts = read_verdicts(graph).get(question.key, {})
            asked = Asked(question, self._cards_of(graph, question), self._reasons.get(question.key), verdicts)
        self._wake.set()
        skipped = sum(question.key in self._skipped for question in questions)
        answered = sum(bool(move.question and move.changed.added) for move in self._moves)
        return Turn(asked, len(upcoming), skipped, answered, bool(self._moves))

    def reasons(self, key: str, seconds: float) -> Reasons | None:
        """Wait so long for the evidence on a question that was shown."""
        with self._gathered:
            self._gathered.wait_for(lambda: key in self._reasons, seconds)
        return self._reasons.get(key)

    def answer(self, key: str, same: bool) -> Decision:
        question = self._question(key)
        self.decide([decision := question.answer(same)], question=question)
        return decision

    def skip(self, key: str) -> None:
        self._moves.append(_Move(self._question(key), Changed([], [])))
        self._skipped.add(key)
        self._taken_back = None

    def ask_skipped_again(self) -> None:
        self._skipped.clear()

    def decide(
        self, added: Sequence[Decision] = (), withdrawn: Sequence[str] = (), question: Question | None = None
    ) -> Changed:
        return self._move(question, lambda graph: record(graph, added, withdrawn))

    def withdraw_judged(self) -> Changed:
        return self._move(None, withdraw_judged)

    def undo(self) -> Changed:
        """Take back the last answer, skip or other change. Returns what that had changed."""
        if not self._moves:
            raise InputError("There is nothing to undo.")
        question, changed = self._moves[-1]
        record(self.connection.graph(), changed.removed, [decision.id for decision in changed.added])
        self._moves.pop()
        self._taken_back = question
        if question:
            self._skipped.discard(question.key)
        self._wake.set()
        return changed

    def decisions(self) -> list[Decision]:
        """The latest of this sitting first, then the others by name: a decision does not say when it was made."""
        decisions = read_decisions(self.connection.graph())
        made = {decision.id: at for at, move in enumerate(self._moves) for decision in move.changed.added}
        return sorted(decisions, key=lambda d: (-made.get(d.id, -1), d.a.name.casefold(), d.b.name.casefold()))

    def _move(self, question: Question | None, change: Callable[[Graph], Changed]) -> Changed:
        changed = change(self.connection.graph())
        if any(changed):
            self._moves.append(_Move(question, changed))
        self._taken_back = None
        self._wake.set()
        return changed

    def _question(self, key: str) -> Question:
        if key not in self._shown:
            raise InputError("That question is not one of this review's. Nothing was stored.")
        return self._shown[key]

    def _upcoming(self, questions: list[Question]) -> list[Question]:
        first = [self._taken_back] if self._taken_back else []
        passed = self._skipped | {question.key for question in first}
        return first + [question for question in questions if question.key not in passed]

    def _cards_of(self, graph: Graph, question: Question) -> tuple[Card, Card]:
        cards = self._cards.get(question) or cards_of(graph, question)
        self._cards[question] = cards
        return cards

    def _refresh(self, graph: Graph, activity: Activity) -> None:
        if activity.version != self._version:
            self._queue = read_queue(graph) if activity.totals.entities else Queue([], {})
            self._cards, self._version = {}, activity.version

    def _keep_up(self) -> None:
        while not self._closing.is_set():
            self._wake.clear()
            try:
                is_idle = not self._do_next_job()
            except Exception as error:
                # Whatever the cause, answers are still taken, and the page shows it if they cannot be applied.
                if not isinstance(error, StoreError) and not self._closing.is_set():
                    self._report.warn(f"Could not prepare the next questions: {error}")
                is_idle = True
            if is_idle:
                self._wake.wait(_POLL_SECONDS)

    def _do_next_job(self) -> bool:
        graph, state = self.connection.graph(), self.state()
        self._refresh(graph, state.activity)
        upcoming = self._upcoming(self.questions())[:_PREPARED_AT_ONCE]
        for question in upcoming[:_READY_AHEAD]:
            self._cards_of(graph, question)
        # The queue may have moved on from the question that is on the page.
        wanted = [*list(self._shown.values())[-1:], *upcoming]
        if any(question.key not in self._reasons for question in wanted[: _READY_AHEAD + 1]):
            self._gather(graph, [question for question in wanted if question.key not in self._reasons])
            return True
        is_due = self._failure is None or monotonic() > self._failure[1]
        if state.activity.unapplied and not state.other_writer and is_due:
            self._apply(graph)
            return True
        return False

    def _gather(self, graph: Graph, questions: list[Question]) -> None:
        found = {}
        try:
            found = self._worker.gather_reasons(graph.endpoint, questions)
        finally:
            with self._gathered:
                self._reasons |= {question.key: found.get(question.key, NO_REASONS) for question in questions}
                self._gathered.notify_all()

    def _apply(self, graph: Graph) -> None:
        self._applying = True
        try:
            self._worker.resolve(graph.endpoint)
            self._failure = None
        except Exception as error:
            self._failure = str(error), monotonic() + _RETRY_SECONDS
        finally:
            self._applying = False
