"""Finds phrases and entities by the keys of the input's nodes."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from okbgraph.core.triple import Triple
from okbgraph.store.backlog import Changes
from okbgraph.store.graph import Graph
from okbgraph.store.ids import index_hash, key_of


class KeyUse(NamedTuple):
    """The ends of triples that have one key, phrase and type."""

    key: str
    phrase: str
    name: str
    type: str | None
    entity: str | None
    triples: int


def key_uses(graph: Graph, keys: Iterable[str]) -> list[KeyUse]:
    rows = ((key, index_hash(key)) for key in sorted(set(keys)))
    return [KeyUse(*row) for row in graph.collected_for("read/key_uses", "rows", rows)]


def has_keys(graph: Graph) -> bool:
    """If so, they are indexed."""
    return bool(graph.read("read/any_key"))


def triples_between_keys(graph: Graph, pairs: Iterable[tuple[str, str]]) -> list[Triple]:
    objects = defaultdict(set)
    for subject, object_ in pairs:
        objects[index_hash(subject)].add(index_hash(object_))
    rows = ((subject, list(hashes)) for subject, hashes in objects.items())
    return [Triple(*row) for row in graph.collected_for("read/triples_between_keys", "rows", rows)]


def spellings_of_changed_keys(graph: Graph, changes: Changes) -> set[str]:
    """The keys of all spellings of the nodes that may have gained or lost one."""
    changed = Counter((key, name) for key, name in changes.keyed_ends)
    uses = key_uses(graph, (key for key, _ in changed))
    stored: Counter[tuple[str, str]] = Counter()
    for use in uses:
        stored[use.key, use.name] += use.triples
    keys = {key for (key, name), count in changed.items() if stored[key, name] <= count}
    return {key_of(use.phrase) for use in uses if use.key in keys}
