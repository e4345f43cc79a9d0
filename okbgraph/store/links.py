"""The links and relation mappings that `link` leaves in the graph."""

from collections.abc import Iterable, Sequence
from itertools import chain

from okbgraph.core.report import Report
from okbgraph.store import journal, paging
from okbgraph.store.graph import Graph, Step, steps

ReferenceLink = tuple[str, str, float]
"""A phrase's id, a reference's id and the score."""


def replace_links(
    graph: Graph, links: set[ReferenceLink], mappings: Iterable[Sequence[object]], report: Report
) -> None:
    stored = set(map(tuple, paging.all_rows(graph, "link/links")))
    unused = {id_ for (id_,) in graph.stream("link/references")} - {reference for _, reference, _ in links}
    plan = chain(
        steps("link/drop_links", sorted(link[0] for link in stored - links)),
        steps("link/add_links", sorted(links - stored)),
        steps("link/drop_references", sorted(unused)),
        [Step("link/drop_mappings", {})],
        steps("link/add_mappings", map(list, mappings)),
    )
    journal.commit(graph, plan, report, "writing links")
