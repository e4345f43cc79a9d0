"""Which nodes of another tool's graph are entities, and their names, types and keys."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from okbgraph.core.foreign_graph import Node, Properties
from okbgraph.formats.readers.rows import as_texts, unquoted

_NAMES = ("name", "entity_name", "entity_id", "title", "label", "preflabel", "rdfs__label")
_TYPES = ("entity_type", "type")
_GLOBAL_IDS = ("uuid", "uri", "iri")
_ENTITY_LABELS = frozenset({"__Entity__", "Entity"})
_UNTYPED_LABELS = _ENTITY_LABELS | {"__KGBuilder__", "__Node__", "entity", "base", "Node", "Resource"}
_BOOKKEEPING_LABELS = frozenset(
    {"Chunk", "__Chunk__", "__Document__", "__Community__", "__KGBuilder__", "Episodic"}
    | {"_Bloom_Perspective_", "_Bloom_Scene_", "_Neodash_Dashboard", "_GraphConfig", "_NsPrefDef"}
)
# An extractor may also give these labels to entities, which then lack the tools' properties.
_BOOKKEEPING_PROPERTIES = {
    "Document": ("text", "content", "path", "filename"),
    "Message": ("content",),
    "Community": ("group_id",),
    "Saga": ("group_id",),
}


class EntityNode(NamedTuple):
    name: str
    """Empty if no property names it."""
    type: str | None
    key: str


@dataclass(frozen=True)
class NodeReading:
    """The flags --label and --name-property."""

    labels: Sequence[str] = ()
    name_property: str | None = None

    @property
    def properties(self) -> list[str]:
        """Those whose values are needed, besides all that end in `name`."""
        return [*_NAMES, *_TYPES, *_GLOBAL_IDS, "id", "value", (self.name_property or "name").lower()]

    def entity(self, node: Node) -> EntityNode | None:
        """None for a chunk, a document or the like. The caller has applied `labels`, which say what is an entity."""
        if not self.labels and _is_bookkeeping(node):
            return None
        name = self._name(node)
        return EntityNode(name, _type(node), _key(node, name))

    def _name(self, node: Node) -> str:
        properties = node.properties
        if self.name_property and (name := first_text(properties, self.name_property.lower())):
            return name
        if name := first_text(properties, *_NAMES):
            return name
        # LangChain's id is the name. That of neo4j-graphrag is a counter, and so is a number.
        if _is_named_by_id(node):
            return first_text(properties, "id")
        named = sorted(name for name in properties if name.endswith("name"))
        return " ".join(filter(None, (first_text(properties, name) for name in named))) or first_text(
            properties, "value"
        )


def first_text(properties: Properties, *names: str) -> str:
    """Of the first of these properties that has any. Merged nodes hold lists, and early LightRAG left quotes."""
    texts = (text for name in names for text in as_texts(properties.get(name)))
    return next((unquoted(text) for text in texts if text.strip()), "")


def _is_named_by_id(node: Node) -> bool:
    has_other_name = any(name.endswith("name") for name in node.properties) and "__Entity__" not in node.labels
    return isinstance(node.properties.get("id"), str) and "__KGBuilder__" not in node.labels and not has_other_name


def _is_bookkeeping(node: Node) -> bool:
    if _ENTITY_LABELS.intersection(node.labels):
        return False
    marks = (mark for label in node.labels for mark in _BOOKKEEPING_PROPERTIES.get(label, ()))
    return not _BOOKKEEPING_LABELS.isdisjoint(node.labels) or any(mark in node.properties for mark in marks)


def _type(node: Node) -> str | None:
    """LightRAG's first label is its workspace, so its property comes before the labels."""
    label = min(set(node.labels) - _UNTYPED_LABELS, default="")
    return first_text(node.properties, "entity_type") or label or first_text(node.properties, "type") or None


def _key(node: Node, name: str) -> str:
    """Other ids are unique only within a label, so the element id stands in for them."""
    if name == first_text(node.properties, "entity_id", "id"):
        return name
    return first_text(node.properties, *_GLOBAL_IDS) or node.element_id
