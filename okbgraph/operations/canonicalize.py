"""Takes Python data in, and gives it back with canonical names."""

import io
import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

from okbgraph.core.triple import Triple
from okbgraph.core.twins import twin_id
from okbgraph.formats import renaming
from okbgraph.formats.readers import Input, ReadOptions
from okbgraph.formats.renaming import Canonical
from okbgraph.operations.ingest import ingest
from okbgraph.operations.intake import Intake
from okbgraph.operations.session import Session


def canonicalize(session: Session, data: Any, options: ReadOptions) -> Any:
    def read(source: Any) -> list[Triple]:
        return list(Intake([source], options, session.report).triples())

    if renaming.is_frame(data):
        triples = read(data) if len(data) else []
        if not triples:
            return data
        frame = renaming.Frame(data, triples)
        return frame.renamed(_resolved(session, triples))
    if renaming.is_graph_document(data):
        return canonicalize(session, [data], options)[0]
    if isinstance(data, Iterable) and not isinstance(data, str | os.PathLike | io.IOBase | Mapping | Triple):
        data = list(data)
        if all(map(renaming.is_graph_document, data)):
            found = [read(document) if document.relationships else [] for document in data]
            return renaming.renamed_documents(data, found, _resolved(session, list(chain.from_iterable(found))))
    names = _resolved(session, triples := read(data))
    return [Triple._make((*names[triple][:3], *triple[3:])) for triple in triples]


def _resolved(session: Session, triples: Sequence[Triple]) -> dict[Triple, Canonical]:
    if not triples:
        return {}
    opened = Input("<canonicalize>", "python", "triples", lambda: iter(triples))
    ingest(session, Intake.of(opened, session.report), {}, strict=False, resolving=True)
    ids = {triple: (twin_id(triple), triple.id) for triple in triples}
    asked = sorted({id_ for triple, both in ids.items() for id_ in (both if any(triple[-2:]) else both[1:])})
    stored = dict(session.graph.collected_for("read/canonical_names", "ids", asked))
    return {triple: Canonical(*(stored.get(twin) or stored[plain])) for triple, (twin, plain) in ids.items()}
