"""A graph's nodes: the name, type and key by which each goes."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, NamedTuple

from okbgraph.core.errors import InputError
from okbgraph.core.local_keys import local_key
from okbgraph.formats.readers.header_names import english
from okbgraph.formats.readers.ids import is_global, looks_like_id, looks_like_name
from okbgraph.formats.readers.rows import as_text, as_texts, unquoted

_JUDGED = 500
# Attributes by the names that `english` gives them, best first.
IDS = ("id", "nodeid", "uid", "uuid", "entityid", "elementid", "identity", "vertexid", "identifier", "key", "nodeindex")
NAMES = ("name", "title", "entityname", "nodename", "displayname", "canonicalname", "fullname", "preflabel", "caption")
TYPES = ("entitytype", "nodetype", "type", "labels", "labelv", "category", "kind", "class")
_USUAL = ("name", "label")
_LAST_RESORTS = ("entityid", "entity", "id", "text", "value", "term", "word")
_COMMON_TYPES = re.compile(
    r"(?i)person|organi[sz]ation|org|company|location|place|city|country|event|concept|product|entity|node"
)
_NO_TYPE = re.compile(r"(?i)__\w+__|entity|node|base|unknown|resource")
_PASSAGES = re.compile(r"(?i)_*(text_?)?(chunk|document|episodic)_*")


class End(NamedTuple):
    """A node as the subject or object of a triple."""

    name: str
    type: str = ""
    key: str = ""


class _Node(NamedTuple):
    name: str
    label: str  # a name in some graphs, a type in others
    other_name: str  # better than an id that is no name
    type: str


def by_english_name(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes that have a value, the first of any that are spelled alike."""
    given = [(name, value) for name, value in attributes.items() if value is not None and not _is_empty(value)]
    return {english(str(name)): value for name, value in reversed(given)}


def _is_empty(value: Any) -> bool:
    return isinstance(value, str) and not value


def first_text(attributes: Mapping[str, Any], names: Iterable[str]) -> str:
    for name in names:
        if (value := attributes.get(name)) is None:
            continue
        value = value[0] if isinstance(value, list) and value else value
        if not isinstance(value, Mapping | list) and (text := as_text(value)).strip():
            return text
    return ""


def type_of(attributes: Mapping[Any, Any]) -> str:
    """The first of a node's labels or types that says something. `:A:B`, `A;B` and `[A, B]` are lists."""
    known = by_english_name(attributes)
    named = first_text(known, NAMES)
    for name in ("labels", *TYPES, "label") if named else ("labels", *TYPES):
        for text in as_texts(known[name]) if name in known else ():
            if kind := next((kind for kind in _labels(text) if kind != named and not _NO_TYPE.fullmatch(kind)), ""):
                return kind
    return ""


@lru_cache(maxsize=4096)
def _labels(text: str) -> tuple[str, ...]:
    parts = re.split("[:,]" if text.startswith((":", "[")) else ";|<SEP>", text)
    return tuple(filter(None, (part.strip("[]'\" ") for part in parts)))


def is_passage(attributes: Mapping[Any, Any]) -> bool:
    """Whether a node holds the text that entities were extracted from, or stands for its file."""
    given = attributes.get("labels") or attributes.get("label")
    if not given or not _PASSAGES.search(str(given)):
        return False
    labels = [label for text in as_texts(given) for label in _labels(text)]
    has_text = "text_chunk" in labels or first_text(attributes, ("text", "content", "fileName", "path", "position"))
    return bool(has_text) and any(map(_PASSAGES.fullmatch, labels))


def usual_attributes(identifier: str, attributes: Mapping[str, Any]) -> Mapping[str, Any]:
    """A node whose id is a name already is renamed only by the usual attributes, spelled in the usual way."""
    if len(identifier) < 3 or not looks_like_name(identifier):
        return attributes
    return {name: value for name, value in attributes.items() if name in _USUAL or english(str(name)) not in _USUAL}


def _most(values: Iterable[Any], holds: Callable[[Any], object]) -> bool:
    verdicts = [bool(holds(value)) for value in values]
    return 2 * sum(verdicts) > len(verdicts)


class Nodes:
    """The nodes of one graph, by id. What its ids and labels mean is judged when the first end is asked for.

    `chosen` is the attribute that --columns name= gives. `beginning` is the file's, for a graph without names.
    """

    def __init__(self, chosen: str = "", beginning: str = "") -> None:
        self._chosen, self._beginning = chosen, beginning
        self._nodes: dict[str, _Node] = {}
        self.passages: dict[str, str] = {}
        self._ends: dict[str, End] = {}
        self._first_unlisted = ""
        self.lacks_chosen = bool(chosen)
        self.may_be_numbered = True
        """If no node is listed, ends that look like ids are taken for ids."""

    def __contains__(self, identifier: str) -> bool:
        return identifier in self._nodes

    def __len__(self) -> int:
        return len(self._nodes)

    def add(self, identifier: str, attributes: Mapping[Any, Any], kind: str) -> None:
        node, known = self._node(attributes, kind), self._nodes.get(identifier)
        if known and (node == known or not any(node[:3])):
            return
        if is_passage(attributes):
            self.passages[identifier] = first_text(attributes, ("text", "content"))
        self._nodes[identifier] = node
        self._ends.pop(identifier, None)

    def _node(self, attributes: Mapping[Any, Any], kind: str) -> _Node:
        if not self._chosen and (name := first_text(attributes, ["name"])):
            return _Node(name, "", "", kind)
        known = by_english_name(attributes)
        if self._chosen and (chosen := first_text(known, [english(self._chosen.rpartition(".")[2])])):
            self.lacks_chosen = False
            return _Node(chosen, "", "", kind)
        name = first_text(attributes, ["name"]) or first_text(known, ["name"])
        if name := name or first_text(attributes, ("title", "entity_name")):
            return _Node(name, "", "", kind)
        label = first_text(attributes, ["label"]) or first_text(known, ["label"])
        if known.keys() <= {"id", "label", "type"} and (label or "id" not in known):
            return _Node("", label, "", kind)
        person = [first_text(known, names) for names in (("firstname", "givenname"), ("lastname", "familyname"))]
        others = [
            first_text(known, NAMES) or " ".join(filter(None, person)),
            *(first_text(known, [name]) for name in known if name.endswith("name") and name != "filename"),
            *(first_text(known, [name]) for name in _LAST_RESORTS if name in known),
        ]
        other = next((text for text in others if text and not looks_like_id(text)), "")
        return _Node("", label, other, kind)

    def unlisted(self, attributes: Mapping[Any, Any], kind: str) -> End:
        """A node without an id of the database's, though it may have one among its properties."""
        node = self._node(attributes, kind)
        name = node.name or node.label or node.other_name or first_text(attributes, attributes)
        identifier = first_text(attributes, ("uuid", "uid", "id"))
        if identifier in ("", name):
            return End(name, kind)
        self._first_unlisted = self._first_unlisted or name
        # Each label may number its nodes from 1.
        return End(
            name, kind, identifier if is_global(identifier) else local_key(identifier, self._first_unlisted, name, kind)
        )

    def end(self, identifier: str) -> End:
        """A node that is not listed goes by its id."""
        if identifier not in self._nodes:
            return self._end(identifier, _Node("", "", "", ""))
        if identifier not in self._ends:
            self._ends[identifier] = self._end(identifier, self._nodes[identifier])
        return self._ends[identifier]

    def _end(self, identifier: str, node: _Node) -> End:
        name, kind = self._name(identifier, node), node.type
        if self._labels_are_types and not _NO_TYPE.fullmatch(node.label):
            kind = kind or node.label
        if identifier in self._nodes:
            has_id = self._has_own_ids
        else:
            has_id = looks_like_id(identifier) and (self._ids_are_opaque if self._sample else self.may_be_numbered)
        # Where ids are merely names, a key would hold homonyms together.
        if not identifier or (name in (identifier, unquoted(identifier)) and not has_id):
            return End(name, kind)
        return End(name, kind, identifier if is_global(identifier) else local_key(identifier, self._graph, name))

    def names(self) -> Iterable[tuple[str, str]]:
        """Each node's name and type."""
        return (self.end(identifier)[:2] for identifier in self._nodes)

    def id_at(self, index: int) -> str | None:
        return self._ids[index] if index < len(self._ids) else None

    def _name(self, identifier: str, node: _Node) -> str:
        label = "" if self._labels_are_types else node.label
        return node.name or label or (node.other_name if self._ids_are_opaque else "") or identifier

    @cached_property
    def _ids(self) -> list[str]:
        return list(self._nodes)

    @cached_property
    def _sample(self) -> dict[str, _Node]:
        return dict(islice(self._nodes.items(), _JUDGED))

    @cached_property
    def ids_are_names(self) -> bool:
        return _most(self._sample, looks_like_name)

    @cached_property
    def _ids_are_opaque(self) -> bool:
        return _most(self._sample, looks_like_id)

    @cached_property
    def _has_own_ids(self) -> bool:
        return self._ids_are_opaque or _most(
            self._sample.items(), lambda item: self._name(*item) not in (item[0], unquoted(item[0]))
        )

    @cached_property
    def _labels_are_types(self) -> bool:
        labelled = {identifier: node for identifier, node in self._sample.items() if node.label}
        labels = [node.label for node in labelled.values()]
        repeated = len(labels) > 3 and 2 * len(set(labels)) <= len(labels) and not any(" " in text for text in labels)

        def is_named_otherwise(item: tuple[str, _Node]) -> bool:
            name = item[1].other_name if self._ids_are_opaque else item[0] if self.ids_are_names else ""
            return bool(name) and item[1].label.lower() not in name.lower()

        return (repeated or _most(labels, _COMMON_TYPES.fullmatch)) and _most(labelled.items(), is_named_otherwise)

    @cached_property
    def _graph(self) -> str:
        """The first two nodes stand for the graph, so that a file keeps its keys when it grows."""
        first = [(identifier, self._name(identifier, node)) for identifier, node in islice(self._sample.items(), 2)]
        return repr(first) + ("" if any(identifier != name for identifier, name in first) else self._beginning)


class OnlyNodes(InputError):
    """An input that lists nodes and no edges. It names the edges of the inputs that come with it, if any do."""

    def __init__(self, name: str, format: str, spaces: Mapping[str, Nodes]) -> None:
        super().__init__(
            f"{name} lists nodes and no triples. Give it together with the table of their edges or, "
            "if its rows are triples, give --columns subject=HEADER,relation=HEADER,object=HEADER."
        )
        self.name, self.format, self.spaces = name, format, spaces
        self.used = False
        self.warnings: list[str] = []

    @cached_property
    def types_by_name(self) -> dict[str, str]:
        """For edges that refer to their nodes by name. A name that has two types has none."""
        types: dict[str, str] = {}
        for name, kind in (pair for nodes in self.spaces.values() for pair in nodes.names()):
            types[name] = kind if types.get(name, kind) == kind else ""
        return types
