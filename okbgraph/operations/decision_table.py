"""Decisions as a table, for `export decisions` and `decisions import`."""

from collections.abc import Iterator
from pathlib import Path

from okbgraph.clusters.decisions import Decision, Side
from okbgraph.errors import InputError
from okbgraph.store.graph import Graph, Row
from okbgraph.store.settings import read_decisions
from okbgraph.store.tables import Table

_SIDE_COLUMNS: dict[str, type] = {"source": str, "triple": str, "alone": bool}


def _rows(graph: Graph) -> Iterator[Row]:
    for d in read_decisions(graph):
        yield [d.id, d.action, d.a.name, d.b.name, d.relation, d.inverse, *d.a[1:], *d.b[1:]]


DECISIONS = Table(
    {"id": str, "action": str, "a": str, "b": str, "relation": bool, "inverse": bool}
    | {f"{side}_{name}": kind for side in "ab" for name, kind in _SIDE_COLUMNS.items()},
    _rows,
)


def read_decision_table(path: Path) -> list[Decision]:
    from okbgraph.readers.tables import read_records

    decisions = []
    for line, row in read_records(path, ["action", "a", "b"]):
        try:
            decisions.append(_decision(row))
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
    return decisions


def _decision(row: dict[str, str]) -> Decision:
    action = row["action"].strip().lower()
    if action not in ("merge", "split"):
        raise InputError(f"the action is merge or split, not {row['action']!r}.")
    sides = []
    for side in "ab":
        if not row[side]:
            raise InputError(f"column {side} is empty.")
        source, triple = row.get(f"{side}_source") or None, row.get(f"{side}_triple") or None
        sides.append(Side(row[side], source, triple, _flag(row, f"{side}_alone", source is not None)))
    return Decision(action == "merge", sides[0], sides[1], _flag(row, "relation", False), _flag(row, "inverse", False))


def _flag(row: dict[str, str], column: str, default: bool) -> bool:
    text = row.get(column, "").strip().lower()
    if text not in ("true", "false", ""):
        raise InputError(f"{column} is true or false, not {row[column]!r}.")
    return text == "true" if text else default
