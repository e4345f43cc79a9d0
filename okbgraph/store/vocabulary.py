"""The user's vocabulary in the graph: one node for each alias.

A new version is written beside the old one, and holds from the moment that the settings name it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from okbgraph.core.folding import fold
from okbgraph.core.vocabulary import Listed, best_spelled
from okbgraph.store import schema
from okbgraph.store.graph import BATCH, Graph
from okbgraph.store.ids import FOLD_LENGTH, key_of

AliasRow = tuple[str, str, str, int]
"""The name's fold key, the entry's hash, the name, and a rank that is lowest for the entry's preferred name."""


def add_aliases(graph: Graph, version: str, rows: list[AliasRow]) -> None:
    graph.write("vocabulary/add", version=version, rows=rows)


def create_indexes(graph: Graph) -> None:
    graph.define("vocabulary/indexes")
    schema.await_indexes(graph)


def keep_only(graph: Graph, version: str | None) -> None:
    """Remove the aliases of replaced versions, and of loads that were cut short."""
    for low, high in [("", version), (version + "~", "~")] if version else [("", "~")]:
        while graph.write("vocabulary/drop", low=low, high=high, most=BATCH)[0][0] == BATCH:
            pass


def aliases(graph: Graph, version: str, fold_keys: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The names with these fold keys, or those of these phrase ids, each with its entry."""
    return graph.collected_for("vocabulary/aliases", "keys", _keys(version, fold_keys))


def listed(graph: Graph, version: str, spellings: Sequence[str], fold_keys: Iterable[str]) -> Listed:
    """What the vocabulary says of these spellings, whose `fold_keys`, or phrase ids, come in any order."""
    by_fold: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for name, entry in aliases(graph, version, fold_keys):
        by_fold[fold(name)].append((name, entry))
    found = ((at, by_fold.get(fold(spelling))) for at, spelling in enumerate(spellings if by_fold else ()))
    entries = {at: best for at, names in found if names and (best := best_spelled(spellings[at], names))}
    wanted = sorted({entry for of_spelling in entries.values() for entry in of_spelling})
    return Listed(entries, dict(graph.collected_for("vocabulary/preferred", "entries", wanted)))


def mates(graph: Graph, version: str, keys: Iterable[str]) -> set[str]:
    """The keys of the stored spellings that share an entry with one of these spelling keys or fold keys."""
    found = graph.collected_for("vocabulary/mates", "keys", _keys(version, keys), length=FOLD_LENGTH)
    return set(map(key_of, found))


def _keys(version: str, keys: Iterable[str]) -> list[str]:
    return sorted({version + key[:FOLD_LENGTH] for key in keys})
