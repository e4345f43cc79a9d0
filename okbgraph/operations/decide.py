"""Users' merges and splits."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from okbgraph.core.clusters.decisions import Decision, Side, contradiction, without_overruled
from okbgraph.core.errors import InputError
from okbgraph.core.report import counted
from okbgraph.language.nameless import names_nothing
from okbgraph.operations.naming import (
    is_inverse_id,
    is_relation_id,
    one_relation,
    side_by_use_id,
    side_of,
    two_phrases,
)
from okbgraph.operations.resolve import resolve
from okbgraph.operations.session import Session
from okbgraph.store.decisions import Changed, change_decisions
from okbgraph.store.graph import Graph, Step
from okbgraph.store.settings import read_decisions
from okbgraph.store.verdicts import put_verdicts


def decide(session: Session, typed: Decision) -> str:
    """Record and apply a decision whose sides are still as the user typed them. Returns its id."""
    if is_relation_id(typed.a.name) and is_relation_id(typed.b.name):
        backwards = is_inverse_id(typed.a.name) != is_inverse_id(typed.b.name)
        typed = replace(typed, relation=True, inverse=typed.inverse or (typed.same and backwards))
    if typed.relation and typed.a.source is not None:
        raise InputError("--source picks one use of a noun phrase; it does not go with --relation.")
    session.reading()
    with session.writing() as graph:
        resolve(session)
        decision = with_stored_sides(graph, typed)
        _apply(session, record(graph, [decision]))
    session.report.note(f"Decision {decision.id}: {decision}. `okbgraph decisions withdraw {decision.id}` undoes it.")
    return decision.id


def with_stored_sides(graph: Graph, typed: Decision) -> Decision:
    if typed.relation:
        sides = [Side(one_relation(graph, side.name).name) for side in (typed.a, typed.b)]
        return replace(typed, a=sides[0], b=sides[1])
    source = typed.a.source
    first, second, picked = two_phrases(graph, typed.a.name, typed.b.name, source)
    sides = [
        side_by_use_id(graph, text, phrase.name) or side_of(graph, phrase, source if at == picked else None)
        for at, (text, phrase) in enumerate(((typed.a.name, first), (typed.b.name, second)))
    ]
    if picked is not None and first.name == second.name and not typed.same and not names_nothing(first.name):
        sides[1 - picked] = Side(first.name)
    return replace(typed, a=sides[0], b=sides[1])


def add_decisions(session: Session, decisions: Sequence[Decision]) -> int:
    with session.writing() as graph:
        changed = record(graph, decisions)
        _apply(session, changed)
    session.report.note(f"Read {counted(len(decisions), 'decision')}: {len(changed.added):,} new.")
    return len(changed.added)


def withdraw(session: Session, ids: Sequence[str], judged: bool) -> None:
    """`judged`: all the models' answers too."""
    session.reading()
    with session.writing() as graph:
        stored = {decision.id: decision for decision in read_decisions(graph)}
        if unknown := [id_ for id_ in ids if id_ not in stored]:
            raise InputError(f"There is no decision {unknown[0]!r}. `okbgraph decisions list` lists them.")
        record(graph, withdrawn=ids)
        answers = withdraw_judged(graph).removed if judged else []
        resolve(session)
    for id_ in ids:
        session.report.note(f"Withdrew: {stored[id_]}.")
    if judged:
        session.report.note(f"Withdrew {counted(len(answers), 'answer')} of models.")


def withdraw_judged(graph: Graph) -> Changed:
    """Drop every model's answer, and the record of what was asked, so that a judge can start over."""
    return change_decisions(graph, lambda stored: [d for d in stored if d.model is None], [put_verdicts({})])


def record(
    graph: Graph, added: Sequence[Decision] = (), withdrawn: Collection[str] = (), along_with: Sequence[Step] = ()
) -> Changed:
    """Store decisions for the next resolve to apply: all or, if people's contradict, none. A model's give way."""
    for decision in added:
        _check(decision)

    def change(stored: list[Decision]) -> list[Decision]:
        kept = {decision.id: decision for decision in stored if decision.id not in withdrawn}
        new = {d.id: d for d in added if d.id not in kept or (kept[d.id].model is not None and d.model is None)}
        decisions = without_overruled(list((kept | new).values()))
        if clash := contradiction(decisions):
            lines = [f"  {'new' if d.id in new else d.id}: {d}" for d in sorted(clash, key=lambda d: d.id not in new)]
            advice = "Nothing was changed; `okbgraph decisions withdraw ID` takes an earlier one back."
            raise InputError("\n".join(["These decisions contradict each other:", *lines, advice]))
        return decisions

    return change_decisions(graph, change, along_with)


def _apply(session: Session, changed: Changed) -> None:
    resolve(session)
    for decision in changed.removed:
        session.report.note(f"This replaces: {decision}.")


def _check(decision: Decision) -> None:
    if decision.inverse and not (decision.relation and decision.same):
        raise InputError("--inverse goes with `merge --relation`.")
    if decision.a.use == decision.b.use:
        hint = "" if decision.relation else " Name two spellings, or one use of a spelling with --source."
        raise InputError(f"Both sides are {decision.a}.{hint}")
    for side in (decision.a, decision.b):
        if decision.relation and side.is_one_use:
            raise InputError(f"A decision on relation phrases holds for all their uses, not for {side}.")
        if not decision.relation and side.triple is None and names_nothing(side.name):
            raise InputError(f"{side} names nothing by itself, so a decision on it needs the id of a triple.")
