"""Tables and the canonical graph, out of the store."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.formats.writers import GRAPH_FORMATS, CanonicalGraph, output_format, write_graph, write_table
from okbgraph.operations.decision_table import DECISIONS
from okbgraph.operations.session import Session
from okbgraph.store import tables
from okbgraph.store.graph import Graph
from okbgraph.store.tables import Table

_GRAPH_TABLES = ("entities", "predicates", "facts")


def table_named(name: str, min_support: int) -> Table:
    if min_support < 1:
        raise InputError(f"--min-support is 1 or more, not {min_support}.")
    if name == "beliefs":
        from okbgraph.store.beliefs import BELIEF_COLUMNS, belief_rows

        return Table(BELIEF_COLUMNS, belief_rows)
    known = {
        "triples": tables.TRIPLES,
        "entities": tables.ENTITIES,
        "predicates": tables.PREDICATES,
        "facts": tables.FACTS,
        "mapping": tables.MAPPING,
        "rules": tables.rules_table(min_support),
        "decisions": DECISIONS,
    }
    if name not in known:
        raise InputError(f"There is no table {name!r}. The tables are {', '.join(known)} and beliefs.")
    return known[name]


def records(graph: Graph, table: Table) -> Iterator[dict[str, Any]]:
    return (dict(zip(table.columns, row, strict=True)) for row in table.rows(graph))


def export(session: Session, name: str, target: Path | None, format: str | None, min_support: int) -> int:
    table, format = table_named(name, min_support), output_format(target, format)
    if format in GRAPH_FORMATS and name not in _GRAPH_TABLES:
        raise InputError(f"{format} holds the canonical graph, which `export facts` writes. {name} is a plain table.")
    graph = session.reading()
    if target is None:
        return _write(graph, name, table, target, format)
    with session.report.step(f"exporting {name}"):
        count = _write(graph, name, table, target, format)
    session.report.note(f"Wrote {name} to {target}.")
    return count


def canonical_graph(graph: Graph, name: str = "facts") -> CanonicalGraph:
    """`facts` come with their entities and predicates; those can also be had alone."""
    entities = name != "predicates"
    return CanonicalGraph(
        entities=records(graph, tables.ENTITIES) if entities else (),
        predicates=records(graph, tables.PREDICATES) if name != "entities" else (),
        facts=records(graph, tables.FACTS) if name == "facts" else (),
        links=records(graph, tables.LINKS) if entities else (),
    )


def _write(graph: Graph, name: str, table: Table, target: Path | None, format: str) -> int:
    if format in GRAPH_FORMATS:
        return write_graph(canonical_graph(graph, name), target, format)
    return write_table(table.columns, table.rows(graph), target, format)
