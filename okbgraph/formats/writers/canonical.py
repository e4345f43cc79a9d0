"""The canonical graph, as the store hands it to the writers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

Record = Mapping[str, Any]
NODE_FIELDS = {"name": str, "aliases": list, "triples": int, "links": list}
EDGE_FIELDS = {
    "predicate": str,
    "predicate_id": str,
    "triples": int,
    "sources": int,
    "confidence": float,
    "belief": float,
}


@dataclass(frozen=True)
class CanonicalGraph:
    """Each iterable is read at most once, and to its end before the next begins."""

    entities: Iterable[Record]  # id, name, aliases, triples
    predicates: Iterable[Record]  # the same
    facts: Iterable[Record]  # the columns of `export facts`, and belief
    links: Iterable[Record] = ()  # entity_id, reference_id

    def nodes(self) -> Iterator[tuple[str, dict[str, Any]]]:
        """Each entity's id and attributes."""
        links = defaultdict(list)
        for link in self.links:
            links[link["entity_id"]].append(link["reference_id"])
        for entity in self.entities:
            yield entity["id"], _present({**entity, "links": links.get(entity["id"])}, NODE_FIELDS)

    def edges(self) -> Iterator[tuple[str, str, str, dict[str, Any]]]:
        """Each fact's subject id, object id, own id and attributes."""
        for fact in self.facts:
            yield fact["subject_id"], fact["object_id"], fact["id"], _present(fact, EDGE_FIELDS)


def _present(record: Record, fields: Iterable[str]) -> dict[str, Any]:
    return {name: record[name] for name in fields if record.get(name) is not None}
