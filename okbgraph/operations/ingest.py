"""Loads triples, and resolves what they touch."""

from collections.abc import Iterator
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report, counted
from okbgraph.core.results import IngestSummary
from okbgraph.core.triple import Triple
from okbgraph.nouns.keys import name_keys
from okbgraph.operations.configure import configure
from okbgraph.operations.intake import Intake, as_they_arrive, begun
from okbgraph.operations.resolve import getting_ready, resolve
from okbgraph.operations.session import Session
from okbgraph.store import state
from okbgraph.store.load import Loader, some_merges

if TYPE_CHECKING:
    from okbgraph.operations.from_graph import ForeignGraph

_ALIASES_SHOWN = 4
_LONGEST_SHOWN = 40


def ingest(
    session: Session,
    intake: Intake,
    wanted: dict[str, Any],
    *,
    strict: bool,
    resolving: bool,
    foreign: "ForeignGraph | None" = None,
) -> IngestSummary:
    """`foreign` is the graph that `intake` reads, if it reads one."""
    triples = begun(intake.checked_triples() if strict else intake.triples())
    loader = Loader(", ".join(intake.names), name_keys, session.workers.here())
    try:
        if "-" in intake.names and not strict:
            _follow(session, loader, triples, wanted, resolving)
        with session.writing() as graph, getting_ready(graph) if resolving else nullcontext():
            configure(graph, wanted, full=False)
            loader.add(graph, triples)
            loader.finish(graph)
            session.report.note(_loaded(loader, intake))
            if resolving:
                resolve(session)
                if foreign:
                    foreign.write_back(graph)
            totals = state.totals(graph)
            merges = some_merges(graph, loader.load.number) if resolving and loader.load else []
    except InputError as error:
        if loader.load is None:
            raise
        raise InputError(
            f"{error}\nThe {loader.added:,} triples added before that stay, as load {loader.load.number}. "
            f"Mend the input and ingest it again, or undo with `okbgraph forget --load {loader.load.number}`."
        ) from error
    if intake.rejected and not loader.read:
        raise InputError(f"No row is a triple ({intake.rejected:,} skipped). --dry-run shows how they were read.")
    session.report.note(f"The store has {totals}." if resolving else "Not resolved yet: run `okbgraph resolve`.")
    if merges:
        _show_merges(session.report, merges)
    number = loader.load.number if loader.load else None
    return IngestSummary(loader.read, loader.added, intake.rejected, intake.rejections, number, totals, merges)


def _follow(
    session: Session, loader: Loader, triples: Iterator[Triple], wanted: dict[str, Any], resolving: bool
) -> None:
    """A pipe may stay open for days, so other writers get their turn between its batches."""
    for batch, is_idle in as_they_arrive(triples):
        with session.writing() as graph:
            configure(graph, wanted, full=False)
            loader.add(graph, batch)
            if resolving and is_idle:
                resolve(session)


def _show_merges(report: Report, merges: list[list[str]]) -> None:
    report.note("Some of the merges:")
    for aliases in merges:
        shown = [name if len(name) <= _LONGEST_SHOWN else name[: _LONGEST_SHOWN - 1] + "…" for name in aliases]
        more = f" and {len(aliases) - _ALIASES_SHOWN:,} more" if len(aliases) > _ALIASES_SHOWN else ""
        report.note(f"  {' = '.join(shown[:_ALIASES_SHOWN])}{more}")
    report.note("`okbgraph review` goes through the doubtful pairs, and `okbgraph split A B` undoes a merge.")


def _loaded(loader: Loader, intake: Intake) -> str:
    counts = f"Read {counted(loader.read, 'triple')}: {loader.added:,} new"
    if loader.read > loader.added:
        counts += f", {loader.read - loader.added:,} repeated or already stored"
    skipped = f" Skipped {counted(intake.rejected, 'row')} without a triple." if intake.rejected else ""
    return counts + (f" (load {loader.load.number})." if loader.load else ".") + skipped
