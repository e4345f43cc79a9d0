"""Users' merges and splits."""

from collections.abc import Sequence
from dataclasses import replace

from okbgraph.core.clusters.decisions import Decision, Side, contradiction
from okbgraph.core.errors import InputError
from okbgraph.core.report import counted
from okbgraph.language.nameless import names_nothing
from okbgraph.operations.naming import one_relation, side_of, two_phrases
from okbgraph.operations.resolve import resolve
from okbgraph.operations.session import Session
from okbgraph.store import backlog
from okbgraph.store.lookup import keys_of_side
from okbgraph.store.settings import put_decisions, read_decisions


def decide(session: Session, typed: Decision) -> str:
    """Record and apply a decision whose sides are still as the user typed them. Returns its id."""
    source = typed.a.source
    if typed.relation and source is not None:
        raise InputError("--source picks one use of a noun phrase; it does not go with --relation.")
    session.reading()
    with session.writing() as graph:
        resolve(session)
        if typed.relation:
            sides = [Side(one_relation(graph, side.name).name) for side in (typed.a, typed.b)]
        else:
            first, second, picked = two_phrases(graph, typed.a.name, typed.b.name, source)
            sides = [side_of(graph, p, source if at == picked else None) for at, p in enumerate((first, second))]
            if picked is not None and first.name == second.name and not typed.same and not names_nothing(first.name):
                sides[1 - picked] = Side(first.name)
        decision = replace(typed, a=sides[0], b=sides[1])
        _change(session, [decision], [])
    session.report.note(f"Decision {decision.id}: {decision}. `okbgraph decisions withdraw {decision.id}` undoes it.")
    return decision.id


def add_decisions(session: Session, decisions: Sequence[Decision]) -> int:
    with session.writing():
        count = _change(session, decisions, [])
    session.report.note(f"Read {counted(len(decisions), 'decision')}: {count:,} new.")
    return count


def withdraw(session: Session, ids: Sequence[str]) -> None:
    session.reading()
    with session.writing() as graph:
        stored = {decision.id: decision for decision in read_decisions(graph)}
        if unknown := [id_ for id_ in ids if id_ not in stored]:
            raise InputError(f"There is no decision {unknown[0]!r}. `okbgraph decisions list` lists them.")
        _change(session, [], [stored[id_] for id_ in ids])
    for id_ in ids:
        session.report.note(f"Withdrew: {stored[id_]}.")


def _change(session: Session, added: Sequence[Decision], withdrawn: Sequence[Decision]) -> int:
    graph = session.graph
    for decision in added:
        _check(decision)
    kept = {decision.id: decision for decision in read_decisions(graph) if decision not in withdrawn}
    new = {decision.id: decision for decision in added if decision.id not in kept}
    decisions = [*kept.values(), *new.values()]
    if clash := contradiction(decisions):
        lines = [f"  {'new' if d.id in new else d.id}: {d}" for d in sorted(clash, key=lambda d: d.id not in new)]
        advice = "Nothing was changed; `okbgraph decisions withdraw ID` takes an earlier one back."
        raise InputError("\n".join(["These decisions contradict each other:", *lines, advice]))
    sides = [(side, d.relation) for d in (*new.values(), *withdrawn) for side in (d.a, d.b)]
    changes = backlog.Changes(
        decided=[key for side, relation in sides if not relation for key in keys_of_side(graph, side)],
        decided_relations=[side.name for side, relation in sides if relation],
    )
    if sides:
        graph.apply(put_decisions(decisions), backlog.put_changes(graph, changes))
    resolve(session)
    return len(new)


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
