"""Has the server plan the queries of an addition while Python loads its models."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event
from typing import Any

from okbgraph.core.errors import StoreError
from okbgraph.store.background import in_background
from okbgraph.store.backlog import read_progress
from okbgraph.store.graph import Graph
from okbgraph.store.location import Folder, Location
from okbgraph.store.queries import query_text

LAST_FIRST = (
    "read/facts_between",
    "write/update_facts",
    "write/retire",
    "rules/body_sizes",
    "read/relation_ids_near",
    "read/triples_between",
    "write/update_clusters",
    "read/clusters",
    "read/entity_pairs",
    "canopies/of_sources",
    "canopies/of_neighbours",
    "canopies/of_keys",
    "read/triples_of_phrases",
)
"""The dearest to plan. The resolve needs them from the other end, so the two meet without planning any twice."""

# A plan is kept for the types of its parameters, and a list of texts has a type of its own.
_EXAMPLES: dict[str, Any] = {
    **{name: [""] for name in ("ids", "keys", "forms", "prefixes", "triples", "phrases", "relations")},
    **{name: [[]] for name in ("rows", "pairs")},
    **dict.fromkeys(("cap", "length", "most", "most_triples"), 1),
    "sources": [1],
    "named": True,
    "gap": "",
    "roles": {},
    "partners": {},
    "endings": None,
}
_MILLISECONDS_IF_PLANNED = 20


@contextmanager
def planning_ahead(graph: Graph, location: Location) -> Iterator[None]:
    """Other servers than ours keep a plan for each size of a list, and those are not known yet."""
    is_over = Event()

    def plan_all() -> None:
        # The resolve meets the same trouble, and reports it.
        with suppress(StoreError):
            if graph.planned_ahead or not isinstance(location, Folder) or read_progress(graph).full_due:
                return
            graph.planned_ahead = True
            for name in LAST_FIRST:
                if is_over.is_set() or plan(graph, name) < _MILLISECONDS_IF_PLANNED:
                    return

    with in_background(plan_all):
        try:
            yield
        finally:
            is_over.set()


def plan(graph: Graph, name: str) -> int:
    """Runs nothing. Returns the milliseconds that the server took."""
    text = query_text(name, graph.plain_labels)
    parameters = {parameter: _EXAMPLES[parameter] for parameter in re.findall(r"\$(\w+)", text)}
    with graph.session() as session:
        return session.run(f"EXPLAIN {text}", parameters).consume().result_available_after or 0
