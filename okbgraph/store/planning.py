"""Has the server plan an addition's queries on its other core, and while Python works."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from threading import Event
from typing import Any

from okbgraph.core.errors import StoreError
from okbgraph.store.background import in_background
from okbgraph.store.backlog import read_progress
from okbgraph.store.graph import Graph
from okbgraph.store.queries import query_text

QUERIES = (
    "canopies/of_neighbours",
    "canopies/of_sources",
    "read/members",
    "read/clusters",
    "read/same_as",
    "write/update_clusters",
    "write/join_entities",
    "write/drop_same_as",
    "write/delete_retired",
    "read/entity_pairs",
    "read/triples_between",
    "read/relation_ids_near",
    "read/equiv_rel",
    "rules/body_sizes",
    "write/drop_equiv_rel",
    "read/facts_between",
    "write/update_facts",
    "write/drop_facts",
)
"""In the order of use, without the first few, which the resolve reaches before they could be planned."""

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
_PLANNED_IN_A_ROW = 3
"""After so many, an earlier command has been there."""


@contextmanager
def planning_ahead(graph: Graph) -> Iterator[None]:
    """Not for a full resolve, which keeps both cores busy and comes no sooner for it."""
    is_over = Event()

    def plan_all() -> None:
        # The resolve meets the same trouble, and reports it.
        with suppress(StoreError):
            if not graph.plans_ahead or read_progress(graph).full_due:
                return
            graph.plans_ahead, found_planned = False, 0
            for name in QUERIES:
                if is_over.is_set() or found_planned == _PLANNED_IN_A_ROW:
                    return
                found_planned = found_planned + 1 if plan(graph, name) < _MILLISECONDS_IF_PLANNED else 0

    with in_background(plan_all):
        try:
            yield
        finally:
            is_over.set()


def plan(graph: Graph, name: str) -> int:
    """Changes nothing. Returns the milliseconds that the server took."""
    text = query_text(name, graph.plain_labels)
    parameters = {parameter: _EXAMPLES[parameter] for parameter in re.findall(r"\$(\w+)", text)}
    with graph.session() as session, closing(session.begin_transaction()) as uncommitted:
        if name.startswith("write/"):
            # The server keeps another plan for a transaction that has changed something.
            uncommitted.run(query_text("local/change")).consume()
        return uncommitted.run(f"EXPLAIN {text}", parameters).consume().result_available_after or 0
