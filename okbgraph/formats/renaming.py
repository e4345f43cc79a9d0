"""A user's own data frame or graph documents, with canonical names in the place of those that they had."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from itertools import product
from typing import Any, NamedTuple

from okbgraph.core.errors import InputError
from okbgraph.core.local_keys import own_id
from okbgraph.core.triple import Triple
from okbgraph.formats.readers.rows import as_text


class Canonical(NamedTuple):
    """What a triple became. A phrase that reads its predicate backwards stays, so that the ends keep their places."""

    subject: str
    relation: str
    object: str
    subject_id: str
    object_id: str


Names = Mapping[Triple, Canonical]


def is_frame(data: Any) -> bool:
    return any(hasattr(data, method) for method in ("itertuples", "iter_rows", "to_batches"))


def is_graph_document(data: Any) -> bool:
    return hasattr(data, "relationships") and hasattr(data, "nodes")


class Frame:
    """A pandas, Polars or Arrow table, and the columns in which its triples were found."""

    def __init__(self, frame: Any, triples: Sequence[Triple]) -> None:
        self._frame = frame
        if hasattr(frame, "itertuples"):
            self._cells = [frame.iloc[:, at].tolist() for at in range(frame.shape[1])]
        else:
            self._cells = (
                [c.to_list() for c in frame] if hasattr(frame, "iter_rows") else [c.to_pylist() for c in frame.columns]
            )
        self._texts = [list(map(as_text, column)) for column in self._cells]
        self._columns = self._columns_of({triple[:3] for triple in triples})

    def renamed(self, names: Names) -> Any:
        alike = defaultdict(list)
        for triple in names:
            alike[triple[:3]].append(triple)
        is_homonymous = {phrases: len({names[t] for t in triples}) > 1 for phrases, triples in alike.items()}
        changed: dict[int, list[Any]] = {}
        for row, phrases in enumerate(self._phrases(self._columns)):
            if phrases not in is_homonymous:
                continue
            triple = self._closest(row, alike[phrases]) if is_homonymous[phrases] else alike[phrases][0]
            for column, old, new in zip(self._columns, phrases, names[triple], strict=False):
                if column is not None and old != new:
                    if column not in changed:
                        changed[column] = list(self._cells[column])
                    changed[column][row] = new
        return self._with_columns(changed)

    def _columns_of(self, wanted: set[tuple[str, str, str]]) -> tuple[int | None, ...]:
        """Found by their content, since a reader may have guessed them. A table of edges may have no relations."""
        distinct = [set(column) for column in self._texts]
        values = [{phrases[role] for phrases in wanted} for role in range(3)]
        self._only_relation = min(values[1], default="")
        holders: list[list[int | None]] = [
            [at for at, cells in enumerate(distinct) if held <= cells] for held in values
        ]
        if len(values[1]) == 1:
            holders[1].append(None)
        for columns in product(*holders):
            if len(set(columns)) == 3 and wanted <= set(self._phrases(columns)):
                return columns
        raise InputError(
            "canonicalize needs the subjects, relations and objects of a data frame as plain cells, each in a column. "
            "Use `ingest` and `rows('mapping')` for this one."
        )

    def _phrases(self, columns: Sequence[int | None]) -> Iterable[tuple[str, ...]]:
        constant = [self._only_relation] * len(self._frame)
        return zip(*(constant if at is None else self._texts[at] for at in columns), strict=True)

    def _closest(self, row: int, triples: list[Triple]) -> Triple:
        """Of triples in the same words, the one whose source, sentence, types and keys the row has."""
        cells = {column[row] for column in self._texts}

        def agreement(triple: Triple) -> int:
            return sum(1 if own_id(text) in cells else -1 for text in triple[3:] if isinstance(text, str))

        return max(triples, key=agreement)

    def _with_columns(self, changed: dict[int, list[Any]]) -> Any:
        frame = self._frame
        if hasattr(frame, "itertuples"):
            frame = frame.copy()
            for at, cells in changed.items():
                frame.isetitem(at, cells)
            return frame
        for at, cells in changed.items():
            texts = [None if cell is None else as_text(cell) for cell in cells]
            if hasattr(frame, "iter_rows"):
                frame = frame.with_columns(type(frame.to_series(at))(frame.columns[at], texts))
            else:
                frame = frame.set_column(at, frame.column_names[at], [texts])
        return frame


def renamed_documents(documents: Sequence[Any], triples: Sequence[Sequence[Triple]], names: Names) -> list[Any]:
    """LangChain graph documents, each given with its triples."""
    meanings = defaultdict(set)
    for found in triples:
        for (id_, _), entity in _entities(found, names).items():
            meanings[id_].add(entity)
    everywhere = {id_: entities.pop() for id_, entities in meanings.items() if len(entities) == 1}
    return [_renamed_document(*pair, names, everywhere) for pair in zip(documents, triples, strict=True)]


def _node_ids(triple: Triple) -> tuple[str, str]:
    subject_key, object_key = triple.subject_key, triple.object_key
    return own_id(subject_key) if subject_key else triple.subject, own_id(object_key) if object_key else triple.object


def _entities(triples: Iterable[Triple], names: Names) -> dict[tuple[str, str | None], tuple[str, str]]:
    """Each entity's name and id, by a node's id and type."""
    found = {}
    for triple in triples:
        (subject, object_), canonical = _node_ids(triple), names[triple]
        found[subject, triple.subject_type] = canonical.subject, canonical.subject_id
        found[object_, triple.object_type] = canonical.object, canonical.object_id
    return found


def _renamed_document(
    document: Any, triples: Sequence[Triple], names: Names, everywhere: Mapping[str, tuple[str, str]]
) -> Any:
    typed = _entities(triples, names)
    untyped = {id_: entity for (id_, _), entity in typed.items()}
    relations = {(*_node_ids(triple), triple.relation): names[triple].relation for triple in triples}

    def renamed_node(node: Any) -> Any:
        id_, node = as_text(node.id), copy(node)
        node.properties = dict(getattr(node, "properties", None) or {})
        # A node without relationships is in no triple, and goes by its namesakes if they agree.
        if entity := typed.get((id_, getattr(node, "type", None))) or untyped.get(id_) or everywhere.get(id_):
            node.id = entity[1] if id_ in opaque_ids else entity[0]
            if "name" in node.properties:
                node.properties["name"] = entity[0]
        return node

    def renamed_relationship(edge: Any) -> Any:
        edge = copy(edge)
        edge.type = relations.get((as_text(edge.source.id), as_text(edge.target.id), edge.type), edge.type)
        edge.source, edge.target = renamed_node(edge.source), renamed_node(edge.target)
        return edge

    # These nodes are named by a property, and homonyms among them must not get one id.
    ends = (end for edge in document.relationships for end in (edge.source, edge.target))
    opaque_ids = {
        as_text(node.id)
        for node in (*document.nodes, *ends)
        if (getattr(node, "properties", None) or {}).get("name", node.id) != node.id
    }
    nodes: dict[tuple[Any, Any], Any] = {}
    for node in map(renamed_node, document.nodes):
        first = nodes.setdefault((node.id, getattr(node, "type", None)), node)
        first.properties = node.properties | first.properties
    renamed = copy(document)
    renamed.nodes, renamed.relationships = list(nodes.values()), list(map(renamed_relationship, document.relationships))
    return renamed
