"""Another tool's nodes and relationships, as they lie in the store's database."""

from typing import Any, NamedTuple

Properties = dict[str, Any]
"""By name, in lower case."""


class Tie(NamedTuple):
    """A RESOLVED_TO edge: the key and type under which its node was read, and the entity that it leads to."""

    key: str
    type: str | None
    entity: str


class Node(NamedTuple):
    element_id: str
    labels: list[str]
    properties: Properties
    """All that it has. Those that were not asked for are None."""
    chunks: frozenset[str]
    """The element ids of the chunks that mention it."""
    ties: list[Tie]


class Relationship(NamedTuple):
    start: str
    type: str
    end: str
    properties: Properties


class Chunk(NamedTuple):
    properties: Properties
    document: Properties
    """Empty if it is part of none."""
