"""Rule counts on arrays, for statements that are all in memory and need not be in the graph."""

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Ints, number_rows
from okbgraph.core.matrices import overlap
from okbgraph.relations.method import Groups, Overlaps, RuleCounts, Statements


class PairTable:
    """The distinct pairs (subject, object) of each group of relation phrases."""

    def __init__(self, group: Ints, subject: Ints, object_: Ints) -> None:
        rows = number_rows(group, subject, object_)[1]
        self._group, self._subject, self._object = group[rows], subject[rows], object_[rows]
        self._groups = int(group.max(initial=0)) + 1

    @staticmethod
    def of(groups: Groups, statements: Statements) -> "PairTable":
        ends = statements.subject, statements.object
        return PairTable(groups.group[statements.use], *np.where(groups.backwards[statements.use], ends[::-1], ends))

    def overlaps(self, most_on_a_pair: int) -> Overlaps:
        """Those of two different groups. A pair with more groups than `most_on_a_pair` is passed over."""
        ends = np.concatenate([self._subject, self._object]), np.concatenate([self._object, self._subject])
        pair = number_rows(*ends)[0]
        role = np.concatenate([2 * self._group, 2 * self._group + 1])
        usable = np.bincount(pair)[pair] <= most_on_a_pair
        holds = csr_array((usable.astype(np.int64), (pair, role)), shape=(len(pair) + 1, 2 * self._groups))
        holds.eliminate_zeros()
        shared = (holds[:, ::2].T @ holds).tocoo()
        a, role, support = (column.astype(np.int64) for column in (*shared.coords, shared.data))
        order = np.lexsort((role, a))
        a, role, support = a[order], role[order], support[order]
        return Overlaps(a, role // 2, role % 2 == 1, support).where(a < role // 2)

    def count(self, overlaps: Overlaps) -> RuleCounts:
        # Row 2g counts the pairs of group g by subject, and row 2g + 1 by object.
        role = np.concatenate([2 * self._group, 2 * self._group + 1])
        entity = np.concatenate([self._subject, self._object])
        shape = 2 * self._groups, int(entity.max(initial=0)) + 1
        pairs = csr_array((np.ones(len(role), dtype=np.int64), (role, entity)), shape=shape)
        entities, has_pairs = np.diff(pairs.indptr), pairs.sign()

        def pca_body_size(body: Ints, head: Ints) -> Ints:
            on_object = entities[2 * head] < entities[2 * head + 1]
            rows = 2 * body + (on_object ^ overlaps.inverse), 2 * head + on_object
            return overlap(pairs, has_pairs, *rows).astype(np.int64)

        a, b, sizes = overlaps.a, overlaps.b, np.bincount(self._group, minlength=self._groups)
        return RuleCounts(overlaps, pca_body_size(a, b), pca_body_size(b, a), sizes[a], sizes[b])
