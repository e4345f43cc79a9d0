"""The beliefs and inferred facts that `refine` leaves in the graph."""

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from okbgraph.core.clusters.facts import fact_id
from okbgraph.core.errors import InputError
from okbgraph.store import journal, paging, schema, state
from okbgraph.store.graph import Graph, Row, steps
from okbgraph.store.ids import ENTITY_MARK

if TYPE_CHECKING:
    from okbgraph.ontology.inferred import InferredFact
    from okbgraph.ontology.verdicts import FactVerdict

BELIEF_COLUMNS: dict[str, type] = {
    "subject": str,
    "relation": str,
    "object": str,
    "belief": float,
    "accepted": bool,
    "inferred": bool,
    "lowered_by": str,
}

_DOCUMENT = "refine"
_NO_VERDICT = [None, None, None]


def replace_beliefs(graph: Graph, facts: Iterable["FactVerdict"], inferred: Iterable["InferredFact"]) -> None:
    """Every fact gets a new belief. Until the last transaction the results are marked as unfinished."""
    schema.constrain(graph, "refine/constraints")
    graph.apply(state.put_document(_DOCUMENT, {"finished": False}))
    paging.write_until_done(graph, "refine/drop_inferred_facts")
    rows = ([fact_id(*ends), *verdict, json.dumps(weaker) if weaker else None] for ends, verdict, weaker in facts)
    journal.write_through(graph, steps("refine/set_beliefs", rows))
    journal.write_through(graph, steps("refine/add_inferred_facts", map(list, inferred)))
    graph.write("refine/drop_categories")
    graph.apply(state.put_document(_DOCUMENT, {"finished": True}))


def belief_rows(graph: Graph) -> Iterator[Row]:
    """One row for each distinct triple as spelled, then the inferred facts. A fact that changed has no belief."""
    run = state.document(graph, _DOCUMENT)
    if run is None:
        raise InputError("There are no beliefs yet. `okbgraph refine --ontology FILE` computes them.")
    if not run["finished"]:
        raise InputError("The last `okbgraph refine` has not finished. If it was interrupted, run it again.")
    return _rows(graph)


def _rows(graph: Graph) -> Iterator[Row]:
    inferred: dict[tuple[str, ...], float] = {}
    for *names, belief in paging.all_rows(graph, "refine/inferred_facts", ENTITY_MARK):
        inferred[tuple(names)] = max(belief, inferred.get(tuple(names), 0.0))
    # All the meanings of a spelling are on one page.
    for triples in graph.paged("refine/statements", paging.prefixes(graph)):
        for names, (belief, accepted, lowered_by) in sorted(_stated(graph, triples).items()):
            inferred.pop(names, None)
            yield [*names, belief, accepted, False, lowered_by]
    for names, belief in sorted(inferred.items()):
        yield [*names, belief, True, True, None]


def _stated(graph: Graph, triples: list[Row]) -> dict[tuple[str, ...], Row]:
    """The verdict on each spelled triple of a page: that of its most believed meaning."""
    fact_ids = [fact_id(*ends) if all(ends) else "" for *_, ends in triples]
    facts = {
        id_: (verdict, json.loads(weaker) if weaker else {})
        for id_, *verdict, weaker in graph.collected_for("refine/beliefs", "ids", set(fact_ids))
    }
    best: dict[tuple[str, ...], Row] = {}
    for (*names, triple, _), fact in zip(triples, fact_ids, strict=True):
        verdict, weaker = facts.get(fact, (_NO_VERDICT, {}))
        rivals = weaker.get(triple, verdict), best.get(tuple(names), _NO_VERDICT)
        best[tuple(names)] = max(rivals, key=lambda rival: -1 if rival[0] is None else rival[0])
    return best
