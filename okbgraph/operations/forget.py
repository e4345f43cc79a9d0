"""Takes a source's or a load's triples out again."""

from okbgraph.core.errors import InputError
from okbgraph.core.report import counted
from okbgraph.operations.resolve import getting_ready, resolve
from okbgraph.operations.session import Session
from okbgraph.store import state, ties
from okbgraph.store.forget import delete_triples, undo_revisions
from okbgraph.store.settings import drop_load, read_loads


def forget(session: Session, source: str | None, load: int | None, write_back: bool = False) -> int:
    if (source is not None) + (load is not None) + write_back != 1:
        raise InputError("Say what to forget: either --source, --load or --write-back.")
    session.reading()
    with session.writing() as graph, getting_ready(graph):
        if write_back:
            count = ties.remove_all(graph)
            session.report.note(f"Removed {counted(count, 'RESOLVED_TO edge')}.")
            return count
        if load is not None and load not in {known.number for known in read_loads(graph)}:
            raise InputError(f"There is no load {load}. `okbgraph status` lists the loads.")
        with session.report.step("forgetting"):
            count = delete_triples(graph, source, load)
            if load is not None:
                undo_revisions(graph, load)
        # A forget that was interrupted may have left no triple, but work.
        if not resolve(session) and source is not None:
            raise InputError(f"No triple has the source {source!r}.")
        if load is not None:
            graph.apply(drop_load(load))
        session.report.note(f"Forgot {counted(count, 'triple')}. The store has {state.totals(graph)}.")
        return count
