"""Lets an LLM answer the top of the queue."""

from collections import Counter

from okbgraph.core.clusters.questions import Question
from okbgraph.core.errors import InputError, OkbError
from okbgraph.core.report import counted
from okbgraph.core.results import JudgeSummary
from okbgraph.operations.decide import record
from okbgraph.operations.resolve import resolve
from okbgraph.operations.review import prompt
from okbgraph.operations.review.cards import cards_of
from okbgraph.operations.review.chat import Chat, MalformedReplyError, NoReplyError, RefusedError
from okbgraph.operations.review.queue import Queue, read_queue
from okbgraph.operations.session import Session
from okbgraph.store.decisions import has_unapplied_decisions
from okbgraph.store.graph import Graph
from okbgraph.store.settings import read_decisions
from okbgraph.store.verdicts import Verdict, put_verdicts, read_verdicts

_FAILURES_IN_A_ROW = 3


def judge(session: Session, url: str, model: str, limit: int) -> JudgeSummary:
    if not model.strip():
        raise InputError("--judge needs --model: the name under which the server knows its model.")
    chat = Chat(url, model)
    graph = session.reading()
    _apply_answers(session)
    queue, verdicts = read_queue(graph), read_verdicts(graph)
    unasked = [
        question for question in queue.open(read_decisions(graph)) if model not in verdicts.get(question.key, {})
    ]
    questions = unasked[: max(limit, 0)]
    if not questions:
        session.report.note(f"No open question is left that {model} has not been asked.")
        return JudgeSummary()
    session.report.warn(
        f"Sending up to {counted(len(questions), 'question')} to the model {model} at {chat.address}, "
        "each with two names and a few of their triples and sentences."
    )
    outcomes, failure = _ask_all(session, chat, model, queue, questions)
    _apply_answers(session)
    summary = JudgeSummary(**outcomes)
    if failure:
        raise OkbError(f"{failure}\n{summary} The other questions stay in the queue for the next run.")
    session.report.note(f"{summary} `okbgraph decisions withdraw --judged` takes all models' answers back.")
    return summary


def _ask_all(
    session: Session, chat: Chat, model: str, queue: Queue, questions: list[Question]
) -> tuple[Counter[str], OkbError | None]:
    """The count of each outcome, and the failure that stopped the run or left it without a single answer."""
    graph = session.graph
    outcomes: Counter[str] = Counter()
    failure: OkbError | None = None
    in_a_row = 0
    with session.report.step("asking the judge", len(questions)) as advance:
        for question in questions:
            advance(1)
            if question not in queue.open(read_decisions(graph)):
                continue
            try:
                data = prompt.quoted(cards_of(graph, question))
                verdict = prompt.verdict_in(chat.reply(prompt.instruction(question), data, prompt.SCHEMA))
            except (MalformedReplyError, NoReplyError, RefusedError) as error:
                outcomes["failed"] += 1
                failure, in_a_row = error, in_a_row + 1 if isinstance(error, NoReplyError) else 0
                if isinstance(error, RefusedError) or in_a_row == _FAILURES_IN_A_ROW:
                    return outcomes, error
                session.report.warn(f"No answer on {question.a.side} and {question.b.side}. {error}")
            else:
                in_a_row = 0
                outcomes[verdict.answer] += 1
                _store(graph, question, model, verdict)
    return outcomes, failure if outcomes.keys() == {"failed"} else None


def _store(graph: Graph, question: Question, model: str, verdict: Verdict) -> None:
    """Each answer is stored as it arrives, in one transaction with the note that it was asked."""
    verdicts = read_verdicts(graph)
    verdicts.setdefault(question.key, {})[model] = verdict
    decision = question.answer(verdict.answer == "same", model, verdict.reason or None)
    record(graph, [] if verdict.answer == "unsure" else [decision], along_with=[put_verdicts(verdicts)])


def _apply_answers(session: Session) -> None:
    if has_unapplied_decisions(session.graph):
        with session.writing():
            resolve(session)
