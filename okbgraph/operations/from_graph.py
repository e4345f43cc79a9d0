"""`ingest --from-graph`: another tool's graph in the store's own database as an input, and `--write-back`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from okbgraph.core.errors import InputError
from okbgraph.core.foreign_graph import Node, Relationship
from okbgraph.core.report import counted
from okbgraph.core.triple import Triple
from okbgraph.formats.readers.graphs.database_edges import CHUNK_PROPERTIES, RELATIONSHIP_PROPERTIES, Statement
from okbgraph.formats.readers.graphs.database_nodes import EntityNode, NodeReading
from okbgraph.formats.readers.model import Input, Rejected, Row
from okbgraph.operations.session import Session
from okbgraph.store import foreign, node_keys, ties
from okbgraph.store.graph import Graph

NAME = "<graph>"
_UNDERSTOOD = "relationships between named nodes; labels as types; sources and sentences from the chunks of both ends"


class ForeignGraph:
    def __init__(
        self, session: Session, labels: Iterable[str], name_property: str | None, write_back: bool = False
    ) -> None:
        self._session = session
        self._reading = NodeReading([labels] if isinstance(labels, str) else list(labels), name_property)
        self._write_back = write_back
        self._has_keys = False
        self._name_property_seen = False

    def as_input(self) -> Input:
        return Input(NAME, "neo4j", _UNDERSTOOD, self._rows)

    def write_back(self, graph: Graph) -> None:
        """Tie the nodes to their entities, if that is asked for now or was before. The store is resolved."""
        if not (self._write_back or ties.is_on(graph)) or not node_keys.has_keys(graph):
            return
        self._has_keys, read, tied = True, 0, 0
        ties.turn_on(graph)
        with self._session.report.step("writing back"):
            for nodes in foreign.node_pages(graph, self._reading.labels, self._reading.properties):
                named = {id_: entity for id_, entity in self._entities(graph, nodes).items() if entity.name}
                read += len(named)
                tied += ties.tie(
                    graph, [ties.TiedNode(id_, e.key, e.type, nodes[id_].ties) for id_, e in named.items()]
                )
        left = f" {counted(read - tied, 'node')} in no triple got none." if read > tied else ""
        self._session.report.note(f"RESOLVED_TO edges lead from {counted(tied, 'node')} to their entities.{left}")

    def _rows(self) -> Iterator[Row]:
        graph, labels, count = self._session.reading(), self._reading.labels, 0
        if unknown := sorted(set(labels) - set(known := foreign.foreign_labels(graph) if labels else [])):
            raise InputError(f"No node has the label {unknown[0]!r}. The labels are: {', '.join(known) or 'none'}.")
        self._has_keys = node_keys.has_keys(graph)
        for page in foreign.relationship_pages(graph, labels, RELATIONSHIP_PROPERTIES):
            rows = list(self._page(graph, page))
            count += len(rows)
            yield from rows
        if not count:
            nodes = f"nodes labelled {' or '.join(labels)}" if labels else "entities of another tool"
            raise InputError(
                f"{self._session.location} has no relationship between two {nodes}. --from-graph reads the store's "
                "own database: give its address with --uri, and with --label the labels of both ends."
            )

    def _page(self, graph: Graph, relationships: list[Relationship]) -> Iterator[Row]:
        ids = sorted({end for found in relationships for end in (found.start, found.end)})
        nodes = foreign.read_nodes(graph, ids, self._reading.properties)
        ends = self._entities(graph, nodes)
        self._check_name_property(graph, [nodes[id_] for id_ in ends])
        statements = [Statement.of(r, nodes, ends) for r in relationships if r.start in ends and r.end in ends]
        chunks = foreign.read_chunks(graph, sorted({id_ for s in statements for id_ in s.chunks}), CHUNK_PROPERTIES)
        inferred = [(s.subject.key, s.object.key) for s in statements if self._has_keys and not s.names_its_source]
        stored = defaultdict(list)
        for triple in node_keys.triples_between_keys(graph, inferred):
            stored[_without_origin(triple)].append(triple)
        for statement in statements:
            if not (statement.subject.name and statement.object.name):
                yield _unnamed(
                    nodes[statement.relationship.end if statement.subject.name else statement.relationship.start]
                )
                continue
            for row in statement.rows(NAME, chunks):
                if isinstance(row, Triple) and not statement.names_its_source:
                    row = _as_first_read(row, stored[_without_origin(row)], statement.has_sentence)
                yield row

    def _entities(self, graph: Graph, nodes: Mapping[str, Node]) -> dict[str, EntityNode]:
        """By element id. Neo4j reuses those, so one that is stored under another name is not taken for that node."""
        found = {id_: entity for id_, node in nodes.items() if (entity := self._reading.entity(node))}
        by_element_id = [id_ for id_, entity in found.items() if entity.key == id_ and self._has_keys]
        names = defaultdict(set)
        for use in node_keys.key_uses(graph, by_element_id):
            names[use.key].add(use.name)
        for id_ in by_element_id:
            if nodes[id_].ties:
                found[id_] = found[id_]._replace(key=min(tie.key for tie in nodes[id_].ties))
            elif names[id_] and found[id_].name not in names[id_]:
                found[id_] = found[id_]._replace(key=f"{id_}/{found[id_].name}")
        return found

    def _check_name_property(self, graph: Graph, nodes: list[Node]) -> None:
        """A typing error in it would otherwise load the nodes under other names."""
        wanted = self._reading.name_property
        if wanted and nodes and not self._name_property_seen:
            if not any(wanted.lower() == name.lower() for name in foreign.property_names(graph)):
                known = ", ".join(sorted({name for node in nodes for name in node.properties}))
                raise InputError(f"No node has the property {wanted!r}. The first nodes have: {known}.")
            self._name_property_seen = True


def _without_origin(triple: Triple) -> Triple:
    return triple._replace(source=None, sentence=None, confidence=None)


def _as_first_read(triple: Triple, stored: list[Triple], has_own_sentence: bool) -> Triple:
    """A later chunk that mentions both ends changes the inferred origin, but makes no new triple."""
    same = [known for known in stored if not has_own_sentence or known.sentence == triple.sentence]
    return min(same, key=lambda known: known.id)._replace(confidence=triple.confidence) if same else triple


def _unnamed(node: Node) -> Rejected:
    shown = f"(:{':'.join(node.labels)}) with {', '.join(node.properties) or 'no properties'}"
    return Rejected(NAME, 0, "a node has no name; --name-property says which property holds it", shown)
