"""What is left to resolve. It is written with the change that causes it, and cleared with the one that settles it."""

import time
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, fields

from okbgraph.core.rules import Use, names_agent
from okbgraph.core.triple import Triple
from okbgraph.store.graph import Graph, Step
from okbgraph.store.state import EntryList, document, put_document

_CHANGES = EntryList("changes")


@dataclass(frozen=True)
class Progress:
    epoch: int = 0
    """How many times entities have been written."""
    full_due: bool = True
    """Everything is to be resolved. So it is in a new store."""
    embedded: bool = False
    """The last full resolve used embeddings, and so do the ingests after it."""
    threshold: float | None = None
    """That of the last full resolve."""
    last_load: int = 0
    name_keys_stale: bool = False
    """An earlier release wrote some of them."""
    training_dropped: bool = False
    """What `train` fitted under an earlier release is gone, and the user has yet to hear of it."""


def read_progress(graph: Graph) -> Progress:
    return Progress(**document(graph, "progress", {}))


def put_progress(progress: Progress) -> Step:
    return put_document("progress", asdict(progress))


@dataclass
class Changes:
    """What has happened since noun phrases were last resolved."""

    added: list[str] = field(default_factory=list)
    """Ids of triples."""
    revised: list[str] = field(default_factory=list)
    """Ids of triples with a new confidence."""
    removed: list[Triple] = field(default_factory=list)
    spellings: list[str] = field(default_factory=list)
    """The key of each end of the added and removed triples."""
    decided: list[str] = field(default_factory=list)
    """Keys of spellings whose decisions changed."""
    decided_relations: list[str] = field(default_factory=list)
    uses: list[tuple[str, str, str, bool, int]] = field(default_factory=list)
    """A relation phrase, two types, and the change in its triples."""
    pairs: list[tuple[str, str]] = field(default_factory=list)
    """Pairs of entities that lost a triple."""
    keyed_ends: list[tuple[str, str]] = field(default_factory=list)
    """The key and name at each keyed end of the added and removed triples, and of those that changed keys."""


def keyed_ends(triples: Iterable[Triple]) -> list[tuple[str, str]]:
    return [(key, name) for t in triples for key, name in ((t.subject_key, t.subject), (t.object_key, t.object)) if key]


def use_changes(triples: list[Triple], each: int) -> list[tuple[str, str, str, bool, int]]:
    counts = Counter(Use(t.relation, t.subject_type or "", t.object_type or "", names_agent(t.object)) for t in triples)
    return [(*use, count * each) for use, count in counts.items()]


def change_numbers(graph: Graph) -> list[int]:
    return _CHANGES.numbers(graph)


def read_changes(graph: Graph, numbers: list[int]) -> Changes:
    total = Changes()
    for number in numbers:
        for _, entry in _CHANGES.read(graph, [number]):
            for part in fields(Changes):
                getattr(total, part.name).extend(entry.get(part.name, ()))
    total.removed = [Triple(*row) for row in total.removed]
    return total


def put_changes(graph: Graph, changes: Changes) -> Step:
    return _CHANGES.put(_CHANGES.next_number(graph), vars(changes))


def put_changes_without_lock(changes: Changes) -> Step:
    """Numbered by the clock, since the writer may be about to take the next number."""
    return _CHANGES.put(time.time_ns(), vars(changes))


def drop_changes(numbers: list[int]) -> Step:
    return _CHANGES.drop(numbers)


@dataclass(frozen=True)
class Unsettled:
    """Where predicates and facts have yet to follow the entities."""

    pairs: list[tuple[str, str]] = field(default_factory=list)
    """Pairs of entities whose facts are to be counted again."""
    triples: list[str] = field(default_factory=list)
    """With `phrases` and `relations`: ids whose present pairs of entities are to be counted again too."""
    phrases: list[str] = field(default_factory=list)
    relations: list[str] = field(default_factory=list)
    uses: list[tuple[str, str, str, bool, int]] = field(default_factory=list)
    decided_relations: list[str] = field(default_factory=list)
    predicates_done: bool = False


def read_unsettled(graph: Graph) -> Unsettled | None:
    stored = document(graph, "unsettled")
    return Unsettled(**stored) if stored else None


def put_unsettled(unsettled: Unsettled | None) -> Step:
    return put_document("unsettled", unsettled and vars(unsettled))
