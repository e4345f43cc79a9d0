"""What the user's vocabulary has to do with two noun phrases."""

from collections.abc import Sequence

from okbgraph.core.results import Edge
from okbgraph.core.vocabulary import BY_VOCABULARY
from okbgraph.operations.run import Run
from okbgraph.store import vocabulary
from okbgraph.store.ids import fold_key
from okbgraph.store.snapshot import StoredPhrase


def vocabulary_reason(
    run: Run, a: StoredPhrase, b: StoredPhrase, members: Sequence[StoredPhrase], path: Sequence[Edge]
) -> str | None:
    """`members` are the phrases of both entities. None if the vocabulary is not why they are together or apart."""
    if not run.settings.vocabulary:
        return None
    names = sorted({phrase.name for phrase in members})
    listed = vocabulary.listed(run.graph, run.settings.vocabulary.version, names, map(fold_key, names))
    entries = {name: listed.entries.get(at, frozenset()) for at, name in enumerate(names)}

    def called(some: frozenset[str]) -> str:
        return " and ".join(sorted(repr(listed.preferred[entry]) for entry in some))

    def ambiguity(*names: str) -> str:
        several = [name for name in dict.fromkeys(names) if len(entries[name]) > 1]
        return "".join(
            f" It lists {name!r} under {called(entries[name])}, so the evidence decides." for name in several
        )

    if a.entity == b.entity:
        edges = [edge for edge in path if edge.method == BY_VOCABULARY]
        if not edges:
            return None
        first, last = edges[0].a, edges[-1].b
        shared = frozenset().union(*(entries[edge.a] & entries[edge.b] for edge in edges))
        return f"Your vocabulary lists {first!r} and {last!r} under {called(shared)}.{ambiguity(first, last)}"
    if entries[a.name] & entries[b.name]:
        return f"Your vocabulary does not settle it.{said}" if (said := ambiguity(a.name, b.name)) else None
    # A name that is not listed is held apart by the listed ones of its entity.
    first, last = (
        next((p.name for p in (phrase, *members) if p.entity == phrase.entity and entries[p.name]), "")
        for phrase in (a, b)
    )
    if first and last and entries[first].isdisjoint(entries[last]):
        return (
            f"Your vocabulary keeps them apart: it lists {first!r} under {called(entries[first])}, "
            f"and {last!r} under another entry, {called(entries[last])}."
        )
    return None
