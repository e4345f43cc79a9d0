"""Which new cluster keeps which old id, and where retired ids go."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, number_rows
from okbgraph.core.triple import digest


class Items(NamedTuple):
    """Things that were in an old cluster (-1: in none) and are in a new one, weighed by their triples."""

    old: Ints
    new: Ints
    weight: Floats
    may_claim: Bools | None = None
    """If given, only a new cluster with such an item of the old cluster can keep its id."""


@dataclass(frozen=True)
class Lineage:
    kept: Ints
    """Per new cluster: the old cluster whose id it keeps, or -1."""
    heir: Ints
    """Per old cluster: the new cluster that keeps its id, else the one with most of it, else -1."""

    @property
    def retired(self) -> Bools:
        """Per old cluster."""
        retired = np.ones(len(self.heir), dtype=bool)
        retired[self.kept[self.kept >= 0]] = False
        return retired


def trace(items: Items, old_count: int, new_count: int) -> Lineage:
    """Match old clusters to new ones, the largest overlap first."""
    known = items.old >= 0
    old, new = items.old[known], items.new[known]
    cell, first = number_rows(old, new)
    old, new, weight = old[first], new[first], np.bincount(cell, items.weight[known], len(first)).astype(float)
    claims = np.ones(len(first), dtype=bool)
    if items.may_claim is not None:
        claims = np.bincount(cell, items.may_claim[known], len(first)) > 0

    kept = np.full(new_count, -1, dtype=np.int64)
    uncontested = claims & (np.bincount(old)[old] == 1) & (np.bincount(new)[new] == 1)
    kept[new[uncontested]] = old[uncontested]
    contested = np.flatnonzero(claims & ~uncontested)
    given = set()
    for at in contested[np.argsort(-weight[contested], kind="stable")]:
        if kept[new[at]] < 0 and old[at] not in given:
            kept[new[at]] = old[at]
            given.add(old[at])

    heir = np.full(old_count, -1, dtype=np.int64)
    largest = best_of_group(old, weight)
    heir[old[largest]] = new[largest]
    heir[kept[kept >= 0]] = np.flatnonzero(kept >= 0)
    return Lineage(kept, heir)


class FormerId(NamedTuple):
    id: str
    anchor: str
    """A hash of the name that it had. When its holder splits, the id follows that name."""


class StoredCluster(NamedTuple):
    """An Entity or Predicate node."""

    id: str
    name: str
    aliases: list[str]
    former: list[FormerId]


def hand_down(
    lineage: Lineage,
    stored: Iterable[tuple[int, StoredCluster]],
    parts: Callable[[int], Sequence[tuple[str, int]]],
) -> dict[int, list[FormerId]]:
    """The former ids of each new cluster. `parts` gives an old cluster's spellings, each with its new cluster."""
    retired = lineage.retired
    former: dict[int, list[FormerId]] = defaultdict(list)
    for old, cluster in stored:
        heir = int(lineage.heir[old])
        if heir < 0:
            continue
        if retired[old]:
            former[heir].append(FormerId(cluster.id, digest(cluster.name)))
        if cluster.former:
            # Sorted so that the heir wins where a homonym is in several parts.
            ordered = sorted(parts(old), key=lambda part: part[1] == heir)
            holder = {digest(name): new for name, new in ordered}
            for entry in cluster.former:
                former[holder.get(entry.anchor, heir)].append(entry)
    return {new: sorted(entries) for new, entries in former.items()}
