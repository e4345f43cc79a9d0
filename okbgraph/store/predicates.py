"""Plans the writes that turn the stored predicates into the clusters that a resolve found."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from okbgraph.core.arrays import best_of_group
from okbgraph.core.clusters.facts import Predicates
from okbgraph.core.clusters.identity import Items, StoredCluster, hand_down, trace
from okbgraph.core.corpus import column_of
from okbgraph.core.rules import RelationClusters, Use
from okbgraph.store.clusters import edge_steps, read_clusters, retire_clusters, retire_nodes, rounded, update_clusters
from okbgraph.store.graph import Graph, Step, steps
from okbgraph.store.ids import PREDICATE_MARK, cluster_id, meaning_id, spelling_key
from okbgraph.store.relations import StoredRelation

# Each row of a retagging rewrites all the triples of a use.
_RETAGGED_AT_ONCE = 100


@dataclass(frozen=True)
class RelationScope:
    """The relation phrases being resolved, and how the store holds them now."""

    form_key: Callable[[str], str]
    """What a phrase's relations are found by, with those of the phrases that differ little from it."""
    uses: list[Use]
    triples: list[int]
    tagged: list[tuple[int, str]]
    """A use, and a Relation id that some of its triples bear."""
    stored: list[StoredRelation]
    edges: list[list[Any]]
    """The stored EQUIV_REL edges, as cypher/read/equiv_rel gives them."""


class PredicateChange:
    def __init__(self, graph: Graph, scope: RelationScope, clusters: RelationClusters, epoch: int) -> None:
        self._scope, self._clusters = scope, clusters
        self._relation_ids = [
            spelling_key(name) if signature is None else meaning_id(spelling_key(name), signature)
            for name, signature in zip(clusters.names, clusters.signatures, strict=True)
        ]
        old_ids, old_of = column_of(relation.predicate for relation in scope.stored)
        by_id = read_clusters(graph, old_ids)
        self._stored = dict(enumerate(by_id[id_] for id_ in old_ids))

        use_number = {use: number for number, use in enumerate(scope.uses)}
        rows = [
            (old, clusters.relation[use_number[use]], min(count, scope.triples[use_number[use]]), relation.inverse)
            for old, relation in zip(old_of.tolist(), scope.stored, strict=True)
            for use, count in relation.counted_uses()
            if old >= 0 and use in use_number
        ]
        self._old, self._member, weight, inverse = np.array(rows, dtype=np.int64).reshape(-1, 4).T
        self._was_backwards = inverse == 1
        new, count = clusters.cluster[self._member], int(clusters.cluster.max(initial=-1)) + 1
        # An id stays with a member whose name read it forwards, and keeps that name's direction.
        was_forwards = self._was_backwards == clusters.against_name[self._member]
        self._lineage = trace(Items(self._old, new, weight.astype(float), was_forwards), len(old_ids), count)
        holders = np.flatnonzero((self._lineage.kept[new] == self._old) & was_forwards)
        holders = holders[best_of_group(new[holders], weight[holders])]
        turned = np.zeros(count, dtype=bool)
        turned[new[holders]] = (clusters.backwards ^ clusters.against_name)[self._member[holders]]
        backwards = clusters.backwards ^ turned[clusters.cluster]

        length = np.array([len(name) for name in clusters.names], dtype=np.int64)
        self._ranked: list[list[int]] = [[] for _ in range(count)]
        for member in np.lexsort((-length, -clusters.triples, backwards ^ clusters.against_name)).tolist():
            self._ranked[clusters.cluster[member]].append(member)
        ids = [
            old_ids[kept] if kept >= 0 else cluster_id(PREDICATE_MARK, self._relation_ids[members[0]], epoch)
            for kept, members in zip(self._lineage.kept.tolist(), self._ranked, strict=True)
        ]
        names = [clusters.names[members[0]] for members in self._ranked]
        self.predicates = Predicates(ids, names, clusters.cluster, backwards)
        """Per relation."""

    def changed_relations(self) -> list[str]:
        """The ids of the relations whose stored facts now belong to another predicate, name or direction."""
        ids, names, number, backwards = self.predicates
        return sorted(
            {
                self._relation_ids[member]
                for old, member, was_backwards in zip(self._old, self._member, self._was_backwards, strict=True)
                if (*self._stored[old][:2], was_backwards)
                != (ids[number[member]], names[number[member]], backwards[member])
            }
        )

    def plan(self) -> Iterator[Step]:
        scope, relation_ids, (ids, names, number, backwards) = self._scope, self._relation_ids, self.predicates
        stored = {relation.id: relation for relation in scope.stored}
        yield from steps("write/put_relations", (row for row in self._relations() if row != stored.get(row[0], ())[:5]))
        created = np.flatnonzero(self._lineage.kept < 0).tolist()
        yield from steps("write/create_predicates", ((ids[new], names[new], self._aliases(new)) for new in created))
        yield from update_clusters(self._updates())
        members = zip(relation_ids, (ids[new] for new in number), backwards.tolist(), strict=True)
        yield from steps("write/join_predicates", (row for row in members if row[1:] != stored.get(row[0], ())[5:]))

        target = [relation_ids[relation] for relation in self._clusters.relation]
        retagged = (
            (old, *scope.uses[use][1:3], target[use], scope.uses[use].before_agent)
            for use, old in scope.tagged
            if old != target[use]
        )
        yield from steps("write/retag_triples", retagged, _RETAGGED_AT_ONCE)
        wanted = (
            (relation_ids[a], relation_ids[b], rounded(score), method, inverse, support, rounded(confidence))
            for a, b, score, method, inverse, support, confidence in self._clusters.links
        )
        yield from edge_steps("equiv_rel", scope.edges, wanted)
        heir = {old: target[use] for use, old in scope.tagged}
        yield from retire_nodes(
            "OkbRelation", ((id_, heir.get(id_)) for id_ in sorted(stored.keys() - set(relation_ids)))
        )
        name_of = dict(zip(ids, names, strict=True))
        renamed = ((old.id, name_of.get(old.id)) for old in self._stored.values() if name_of.get(old.id) != old.name)
        yield from steps("write/rename_inferred_facts", renamed)
        yield from retire_clusters("OkbPredicate", self._lineage, self._stored, ids)

    def _relations(self) -> Iterator[tuple[str, str, str | None, str, str]]:
        clusters, counted = self._clusters, defaultdict(list)
        for use, relation, count in zip(self._scope.uses, clusters.relation.tolist(), self._scope.triples, strict=True):
            counted[relation].append((*use[1:], count))
        for relation, (id_, name) in enumerate(zip(self._relation_ids, clusters.names, strict=True)):
            yield id_, name, clusters.signatures[relation], self._scope.form_key(name), json.dumps(counted[relation])

    def _aliases(self, cluster: int) -> list[str]:
        return list(dict.fromkeys(self._clusters.names[member] for member in self._ranked[cluster]))

    def _updates(self) -> Iterator[StoredCluster]:
        parts = defaultdict(list)
        for old, member in zip(self._old.tolist(), self._member.tolist(), strict=True):
            parts[old].append((self._clusters.names[member], int(self._clusters.cluster[member])))
        former = hand_down(self._lineage, self._stored.items(), parts.__getitem__)
        ids, names, _, _ = self.predicates
        for new, kept in enumerate(self._lineage.kept.tolist()):
            wanted = StoredCluster(ids[new], names[new], self._aliases(new), former.get(new, []))
            if (kept >= 0 or new in former) and wanted != self._stored.get(kept):
                yield wanted
