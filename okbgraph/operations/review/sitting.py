"""One sitting at the review page: what is asked, answered, skipped and undone."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from time import monotonic
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import InputError, StoreError
from okbgraph.operations.decide import record, withdraw_judged
from okbgraph.operations.review.background import Background, State
from okbgraph.operations.review.cards import Card
from okbgraph.operations.review.connection import Connection
from okbgraph.operations.review.evidence import Reasons
from okbgraph.operations.review.queue import Queue
from okbgraph.operations.session import Session
from okbgraph.store.decisions import Changed, warm_up
from okbgraph.store.graph import Graph
from okbgraph.store.settings import read_decisions
from okbgraph.store.verdicts import Verdict, Verdicts, read_verdicts

_FRESH_SECONDS = 0.5
"""The question that follows an answer so soon is shown from memory, without a query."""


class Asked(NamedTuple):
    question: Question
    cards: tuple[Card, Card]
    reasons: Reasons | None
    """None while they are being gathered."""
    verdicts: dict[str, Verdict]
    """By model."""


class Turn(NamedTuple):
    state: State
    asked: Asked | None
    left: int
    skipped: int
    answered: int
    can_undo: bool


class _Move(NamedTuple):
    """What `undo` takes back. A skip changes nothing."""

    question: Question | None
    changed: Changed | None


class Sitting:
    def __init__(self, session: Session) -> None:
        self.connection = Connection(session)
        self._background = Background(self.connection, session.report, self._on_page_and_upcoming)
        self._state: State | None = None
        self._decisions: list[Decision] = []
        self._verdicts: Verdicts = {}
        self._ranked: tuple[Queue, list[Decision], list[Question]] = Queue([], {}), [], []
        self._fresh_until = 0.0
        self._shown: dict[str, Question] = {}
        self._on_page: list[Question] = []
        self._taken_back: list[Question] = []
        self._skipped: set[str] = set()
        self._moves: list[_Move] = []

    def open(self) -> None:
        """Start the store's server, if there is a store. The page says what is amiss."""
        with suppress(StoreError):
            graph = self.connection.graph(start=True)
            if self.turn().asked:
                warm_up(graph)
        self._background.start()

    def close(self) -> None:
        try:
            self._background.close()
        finally:
            self.connection.close()

    def state(self) -> State:
        self._state = self._background.state()
        return self._state

    def questions(self) -> list[Question]:
        """The open ones, skipped or not."""
        self._read()
        return self._open_questions()

    def decisions(self) -> list[Decision]:
        """The latest of this sitting first, then the others by name: a decision does not say when it was made."""
        made = {d.id: at for at, (_, changed) in enumerate(self._moves) if changed for d in changed.added}
        stored = read_decisions(self.connection.graph())
        return sorted(stored, key=lambda d: (-made.get(d.id, -1), d.a.name.casefold(), d.b.name.casefold()))

    def turn(self) -> Turn:
        state = self._state if self._state and monotonic() < self._fresh_until else self._read()
        upcoming = self._upcoming()
        self._on_page, asked = upcoming[:1], None
        for question in self._on_page:
            self._shown[question.key] = question
            cards, reasons = self._background.cards(question), self._background.reasons(question.key)
            asked = Asked(question, cards, reasons, self._verdicts.get(question.key, {}))
        self._background.wake()
        skipped = sum(question.key in self._skipped for question in self._open_questions())
        answered = sum(bool(move.question and move.changed) for move in self._moves)
        return Turn(state, asked, len(upcoming), skipped, answered, bool(self._moves))

    def reasons(self, key: str, seconds: float) -> Reasons | None:
        return self._background.reasons(key, seconds if key in self._shown else 0)

    def answer(self, key: str, same: bool) -> Decision:
        question = self._question(key)
        decision = question.answer(same)
        self._change(question, lambda graph: record(graph, [decision]))
        return decision

    def skip(self, key: str) -> None:
        self._moves.append(_Move(self._question(key), None))
        self._skipped.add(key)
        self._moved()

    def ask_skipped_again(self) -> None:
        self._skipped.clear()

    def decide(self, added: Sequence[Decision] = (), withdrawn: Sequence[str] = ()) -> Changed:
        return self._change(None, lambda graph: record(graph, added, withdrawn))

    def withdraw_judged(self) -> Changed:
        return self._change(None, withdraw_judged)

    def undo(self) -> Changed | None:
        """Take back the last answer, skip or other change. Returns what that had changed."""
        if not self._moves:
            raise InputError("There is nothing to undo.")
        question, changed = self._moves[-1]
        if changed:
            self._decisions = record(self.connection.graph(), changed.removed, [d.id for d in changed.added]).now
        self._moves.pop()
        self._moved()
        if question:
            self._skipped.discard(question.key)
            self._taken_back = [question]
        return changed

    def _change(self, question: Question | None, change: Callable[[Graph], Changed]) -> Changed:
        changed = change(self.connection.graph())
        self._decisions = changed.now
        if changed.added or changed.removed:
            self._moves.append(_Move(question, changed))
        self._moved()
        return changed

    def _moved(self) -> None:
        self._taken_back, self._fresh_until = [], monotonic() + _FRESH_SECONDS
        self._background.wake()

    def _read(self) -> State:
        state, graph = self.state(), self.connection.graph()
        self._decisions, self._verdicts = read_decisions(graph), read_verdicts(graph)
        self._background.refresh(state.activity)
        return state

    def _question(self, key: str) -> Question:
        if key not in self._shown:
            raise InputError("That question is not one of this review's. Nothing was stored.")
        return self._shown[key]

    def _open_questions(self) -> list[Question]:
        queue, decisions, ranked = self._background.queue, self._decisions, self._ranked
        if ranked[0] is not queue or ranked[1] != decisions:
            self._ranked = ranked = queue, decisions, queue.open(decisions)
        return ranked[2]

    def _upcoming(self) -> list[Question]:
        first = self._taken_back
        passed = self._skipped | {question.key for question in first}
        return first + [question for question in self._open_questions() if question.key not in passed]

    def _on_page_and_upcoming(self) -> list[Question]:
        return self._on_page + self._upcoming()
