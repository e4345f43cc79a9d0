"""Support and PCA body sizes of one-atom rules over pairs of entities, as Cypher counts them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.rules import Groups, Overlaps, RuleCounts, Use
from okbgraph.store import paging
from okbgraph.store.graph import Graph
from okbgraph.store.ids import ENTITY_MARK, HEX

_GAP = "\x1f"
_TRIPLES_AT_ONCE = 1_000_000


class RuleCounter:
    """Counts rules between groups of relation phrases. `tagged` says which Relation ids the triples of a use bear."""

    def __init__(
        self, graph: Graph, uses: Sequence[Use], groups: Groups, triples: Ints, tagged: Iterable[tuple[int, str]]
    ) -> None:
        self._graph = graph
        self._uses = uses
        self._group = groups.group
        self._role = 2 * groups.group + groups.backwards
        self._tagged = list(tagged)
        self.group_triples = np.bincount(groups.group, triples).astype(np.int64)

    def overlaps(self, least_support: int, most_on_a_pair: int | None = None) -> Overlaps:
        """All overlaps in the store, with a <= b: a group overlaps with itself where it holds both ways round."""
        parameters = {"roles": self._roles(self.group_triples >= least_support), "gap": _GAP, "most": most_on_a_pair}
        support: Counter[tuple[int, int]] = Counter()
        for body, head, count in paging.all_rows(self._graph, "rules/overlaps", ENTITY_MARK, **parameters):
            support[body, head] += count
        rows = sorted((*rule, count) for rule, count in support.items() if count >= least_support)
        body, head, count = np.array(rows, dtype=np.int64).reshape(-1, 3).T
        return Overlaps(body // 2, head // 2, head % 2 == 1, count)

    def count(self, overlaps: Overlaps) -> RuleCounts:
        """The rules of these overlaps, with their support counted afresh."""
        # The roles of a and b that meet in one entity: as a's subject, and as a's object.
        a = np.stack([2 * overlaps.a, 2 * overlaps.a + 1])
        b = np.stack([2 * overlaps.b + overlaps.inverse, 2 * overlaps.b + ~overlaps.inverse])
        sums = self._sums(zip(a.ravel().tolist(), b.ravel().tolist(), strict=True), np.union1d(overlaps.a, overlaps.b))

        def looked_up(first: Ints, second: Ints) -> Ints:
            pairs = zip(first.ravel().tolist(), second.ravel().tolist(), strict=True)
            return np.array([sums[pair] for pair in pairs], dtype=np.int64).reshape(2, -1, 4).transpose(2, 0, 1)

        _, a_pairs_near_b, b_pairs_near_a, support = looked_up(a, b)
        a_entities, a_pairs, _, _ = looked_up(a, a)
        b_entities, b_pairs, _, _ = looked_up(b, b)
        # The more functional argument is the one with more distinct entities; the head's subject on a tie.
        a_on_first = a_entities[0] >= a_entities[1]
        b_on_first = np.where(overlaps.inverse, b_entities[0] > b_entities[1], b_entities[0] >= b_entities[1])
        return RuleCounts(
            overlaps=overlaps._replace(support=support[0]),
            pca_body_size_ab=np.where(b_on_first, *a_pairs_near_b),
            pca_body_size_ba=np.where(a_on_first, *b_pairs_near_a),
            pairs_a=a_pairs[0],
            pairs_b=b_pairs[0],
        )

    def _sums(self, role_pairs: Iterable[tuple[int, int]], groups: Ints) -> dict[tuple[int, int], Ints]:
        sums: dict[tuple[int, int], Ints] = defaultdict(lambda: np.zeros(4, dtype=np.int64))
        if not len(groups):
            return sums
        partners = defaultdict(list)
        for first, second in role_pairs:
            partners[str(first)].append(second)
        wanted = np.zeros(len(self.group_triples), dtype=bool)
        wanted[groups] = True
        parameters = {
            "relations": sorted({id_ for use, id_ in self._tagged if wanted[self._group[use]]}),
            "roles": self._roles(wanted),
            "partners": partners,
            "gap": _GAP,
        }
        parts = min(len(HEX), 1 + int(self.group_triples[wanted].sum()) // _TRIPLES_AT_ONCE)
        for part in range(parts):
            endings = list(HEX[part::parts]) if parts > 1 else None
            for first, second, *counts in self._graph.collected("rules/body_sizes", endings=endings, **parameters):
                sums[first, second] += counts
        return sums

    def _roles(self, wanted_groups: Bools) -> dict[str, int]:
        wanted = np.flatnonzero(wanted_groups[self._group]).tolist()
        keys = (
            _GAP.join((*self._uses[use][:3], "true" if self._uses[use].before_agent else "false")) for use in wanted
        )
        return dict(zip(keys, self._role[wanted].tolist(), strict=True))


def shared_pairs(graph: Graph, first: list[str], second: list[str], most: int) -> list[list[Any]]:
    """Of two sets of relations, as cypher/rules/shared_pairs gives them."""
    return graph.collected("rules/shared_pairs", first=first, second=second, most=most)
