"""Whether our nodes carry plain labels such as `Entity` beside their `Okb` ones. Other tools may use those too."""

from typing import NamedTuple

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.store.failures import CollisionError, ForbiddenError
from okbgraph.store.graph import BATCH, Graph
from okbgraph.store.queries import PLAIN_LABELS


class LabelChoice(NamedTuple):
    labels: str
    """`plain` or `okb`."""
    relabelling: bool
    accepted: list[str]
    """The collisions that were there when the user asked for plain labels."""


def label_choice(graph: Graph) -> LabelChoice:
    return LabelChoice(*graph.read("sharing/label_choice")[0])


def collisions(graph: Graph) -> list[str]:
    """Others' uses of our plain labels, in words, where each node of ours has its plain label."""
    counts = graph.read("sharing/node_counts")[0][0]
    found = [f"nodes labelled {label}" for label in PLAIN_LABELS if counts[label][0] > counts[label][1]]
    for kind, query in (("constraint", "sharing/constraints"), ("index", "sharing/indexes")):
        try:
            rows = graph.read(query)
        except ForbiddenError:
            continue  # Listing them is a privilege of its own.
        found += [
            f"the {kind} {name} on {label}" for name, covered in rows for label in covered if label in PLAIN_LABELS
        ]
    return found


def switch(graph: Graph, labels: str, report: Report) -> None:
    """The caller holds the writer's lock. If another tool's constraint refuses a plain label, none is left."""
    graph.write("sharing/set_label_choice", labels=labels, relabelling=True, accepted=[])
    graph.plain_labels = labels == "plain"
    query = "sharing/add_label" if graph.plain_labels else "sharing/remove_label"
    try:
        with report.step("relabelling"):
            for plain in PLAIN_LABELS:
                while graph.write(query, label=f"Okb{plain}", plain=plain, most=BATCH) == [[BATCH]]:
                    pass
    except CollisionError as error:
        switch(graph, "okb", report)
        raise StoreError(
            f"A constraint on the label {error.label} refuses okbgraph's nodes, so they keep only their Okb labels."
        ) from error
    accepted = collisions(graph) if graph.plain_labels else []
    graph.write("sharing/set_label_choice", labels=labels, relabelling=False, accepted=accepted)
