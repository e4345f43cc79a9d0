"""Decisions as a table, for `export decisions` and `decisions import`."""

from collections.abc import Iterator
from pathlib import Path

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.errors import InputError
from okbgraph.formats.readers.tables import read_records, truth
from okbgraph.store.graph import Graph, Row
from okbgraph.store.settings import read_decisions
from okbgraph.store.tables import Table

_SIDE_COLUMNS: dict[str, type] = {"source": str, "triple": str, "alone": bool}


def _rows(graph: Graph) -> Iterator[Row]:
    for d in read_decisions(graph):
        yield [d.id, d.action, d.a.name, d.b.name, d.relation, d.inverse, *d.a[1:], *d.b[1:], d.model, d.reason]


DECISIONS = Table(
    {"id": str, "action": str, "a": str, "b": str, "relation": bool, "inverse": bool}
    | {f"{side}_{name}": kind for side in "ab" for name, kind in _SIDE_COLUMNS.items()}
    | {"model": str, "reason": str},
    _rows,
)


def read_decision_table(path: Path) -> list[Decision]:
    return [_decision(row, f"{path}, line {line}") for line, row in read_records(path, ["action", "a", "b"])]


def _decision(row: dict[str, str], place: str) -> Decision:
    action = row["action"].strip().lower()
    if action not in ("merge", "split"):
        raise InputError(f"{place}: the action is merge or split, not {row['action']!r}.")
    sides = []
    for side in "ab":
        if not row[side]:
            raise InputError(f"{place}: column {side} is empty.")
        source, triple = row.get(f"{side}_source") or None, row.get(f"{side}_triple") or None
        alone = truth(row, f"{side}_alone", place)
        sides.append(Side(row[side], source, triple, source is not None if alone is None else alone))
    relation, inverse = (bool(truth(row, column, place)) for column in ("relation", "inverse"))
    model, reason = row.get("model") or None, row.get("reason") or None
    return Decision(action == "merge", sides[0], sides[1], relation, inverse, model, reason)
