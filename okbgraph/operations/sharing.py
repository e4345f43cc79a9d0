"""`labels` and `erase`: living in a database with other tools, and leaving it."""

from okbgraph.core.errors import InputError
from okbgraph.core.results import Footprint
from okbgraph.operations.session import Session
from okbgraph.store import erase, labels, schema
from okbgraph.store.lock import writer_lock


def choose_labels(session: Session, wanted: str | None) -> str:
    if wanted not in (None, "plain", "okb"):
        raise InputError(f"The labels are `plain` or `okb`, not {wanted!r}.")
    if wanted is None:
        graph = session.reading()
        if schema.format_version(graph) is None:
            return "okb" if labels.collisions(graph) else "plain"
        return labels.label_choice(graph).labels
    # An interrupted write is finished only after the switch, since the plain labels may be what stopped it.
    graph = session.connection()
    session.announce()
    if schema.format_version(graph) is None:
        schema.create(graph, wanted)
    with writer_lock(graph, session.report):
        labels.switch(graph, wanted, session.report)
        if shared := labels.label_choice(graph).accepted:
            session.report.warn(f"The database has {', '.join(shared)}. Their tool will see okbgraph's nodes too.")
    session.connect()
    return wanted


def erase_store(session: Session, dry_run: bool) -> Footprint:
    session.require_store()
    graph = session.connection()
    is_store = schema.format_version(graph, erasing=True) is not None
    found = erase.footprint(graph, str(session.location))
    if not dry_run:
        session.announce()
        with session.report.step("erasing"):
            if is_store:
                with writer_lock(graph, session.report, erasing=True):
                    erase.delete_contents(graph)
            erase.delete_remains(graph)
    return found
