"""Plans the writes that turn the stored entities into the clusters that a resolve found."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, distinct, number_rows, sum_by
from okbgraph.core.clusters.facts import count_sources
from okbgraph.core.clusters.identity import Items, StoredCluster, hand_down, trace
from okbgraph.core.corpus import column_of
from okbgraph.store.clusters import edge_steps, read_clusters, retire_clusters, rounded, update_clusters
from okbgraph.store.graph import Graph, Step, steps
from okbgraph.store.ids import ENTITY_MARK, cluster_id
from okbgraph.store.phrases import PhraseChange
from okbgraph.store.snapshot import Snapshot


class EntityChange:
    def __init__(self, graph: Graph, phrases: PhraseChange, epoch: int) -> None:
        self._graph, self._phrases = graph, phrases
        entity, cluster = phrases.snapshot.entity, phrases.clusters.cluster
        self._old, self._new = entity.codes[phrases.old], cluster[phrases.new]
        self._lineage = trace(Items(self._old, self._new, phrases.weight), len(entity.values), len(cluster))
        self._members = self._ranked_members()
        self._starts = np.searchsorted(cluster[self._members], np.arange(len(cluster) + 1))
        self._clusters = distinct(self._new)
        self.ids = [""] * len(cluster)
        """Per cluster."""
        for new in self._clusters.tolist():
            kept, leader = self._lineage.kept[new], self._members[self._starts[new]]
            self.ids[new] = entity.values[kept] if kept >= 0 else cluster_id(ENTITY_MARK, phrases.ids[leader], epoch)

        stored_as = phrases.stored_as[phrases.phrases]
        self._was_in = np.full(len(cluster), -1, dtype=np.int64)
        self._was_in[phrases.phrases[stored_as >= 0]] = entity.codes[stored_as[stored_as >= 0]]
        stays = (self._was_in >= 0) & (self._was_in == self._lineage.kept[cluster])
        self._joining = phrases.phrases[~stays[phrases.phrases]]

    def rehoused_phrases(self) -> list[str]:
        """The ids of the stored phrases that change their entity."""
        return [self._phrases.ids[phrase] for phrase in self._joining if self._was_in[phrase] >= 0]

    def plan(self) -> Iterator[Step]:
        """In an order that leaves no phrase, and no triple, without an entity that it had."""
        phrases, kept, cluster = self._phrases, self._lineage.kept, self._phrases.clusters.cluster
        entity = phrases.snapshot.entity
        rewritten = np.flatnonzero(phrases.rewritten)
        resolved = rewritten[entity.codes[rewritten] >= 0]
        olds = distinct(entity.codes[resolved]).tolist()
        by_id = read_clusters(self._graph, (entity.values[old] for old in olds))
        stored = {old: by_id[entity.values[old]] for old in olds}

        yield from phrases.additions()
        created = sorted(self._clusters[kept[self._clusters] < 0].tolist(), key=self.ids.__getitem__)
        yield from steps("write/create_entities", map(self._creation, created))
        yield from update_clusters(self._updates(stored))
        joining = self._joining[(self._was_in[self._joining] >= 0) | (kept[cluster[self._joining]] >= 0)]
        yield from steps("write/join_entities", ((phrases.ids[p], self.ids[cluster[p]]) for p in joining))
        yield from phrases.moves()
        edges = self._graph.collected_for("read/same_as", "ids", (phrases.snapshot.phrase_ids[p] for p in resolved))
        links = (link for link in phrases.clusters.links if link.a >= 0 and phrases.ids[link.a])
        wanted = ((phrases.ids[link.a], phrases.ids[link.b], rounded(link.score), link.method) for link in links)
        yield from edge_steps("same_as", edges, wanted)
        yield from phrases.retirements()
        yield from retire_clusters("OkbEntity", self._lineage, stored, self.ids)

    def _ranked_members(self) -> Ints:
        """The phrases by cluster, each cluster's name first: the spelling with the most sources, then the longest."""
        phrases, clusters = self._phrases, self._phrases.clusters
        corpus, size, members = phrases.snapshot.corpus, len(clusters.spelling), phrases.phrases
        sample_stands_for = np.ones(size)
        sample_stands_for[phrases.new] = phrases.stands_for
        sources = count_sources(phrases.new, corpus.source.codes[phrases.triple], size) * sample_stands_for
        spelling = clusters.spelling[members]
        length = np.fromiter(map(len, corpus.spellings), dtype=np.int64, count=len(corpus.spellings))[spelling]
        nameless = phrases.mentions.nameless[spelling]
        return members[np.lexsort((-length, -sources[members], nameless, clusters.cluster[members]))]

    def _members_of(self, cluster: int) -> list[int]:
        return self._members[self._starts[cluster] : self._starts[cluster + 1]].tolist()

    def _aliases(self, members: list[int]) -> list[str]:
        return list(dict.fromkeys(map(self._phrases.name, members)))

    def _creation(self, cluster: int) -> tuple[str, str, list[str], list[str]]:
        members = self._members_of(cluster)
        aliases = self._aliases(members)
        name = self._phrases.clusters.names.get(cluster, aliases[0])
        return self.ids[cluster], name, aliases, [self._phrases.ids[p] for p in members if self._was_in[p] < 0]

    def _updates(self, stored: dict[int, StoredCluster]) -> Iterator[StoredCluster]:
        phrases, kept = self._phrases, self._lineage.kept
        cells = number_rows(self._old, phrases.new)[1]
        olds, found = self._old[cells], phrases.new[cells]

        def parts(old: int) -> list[tuple[str, int]]:
            held = found[slice(*np.searchsorted(olds, [old, old + 1]))]
            return [(phrases.name(phrase), int(phrases.clusters.cluster[phrase])) for phrase in held]

        former = hand_down(self._lineage, stored.items(), parts)
        for new in self._clusters.tolist():
            if kept[new] >= 0 or new in former:
                aliases = self._aliases(self._members_of(new))
                name = phrases.clusters.names.get(new, aliases[0])
                wanted = StoredCluster(self.ids[new], name, aliases, former.get(new, []))
                if wanted != stored.get(kept[new]):
                    yield wanted


class Division:
    """Divides the stored entities that a cut into partitions goes through. The largest part keeps the id."""

    def __init__(self, snapshot: Snapshot, partition: Ints, epoch: int) -> None:
        self._created: dict[str, list[str]] = defaultdict(list)
        self._entity_of: dict[str, str] = {}
        members = np.flatnonzero(snapshot.entity.codes >= 0) if partition.any() else np.empty(0, dtype=np.int64)
        piece, first = number_rows(snapshot.entity.codes[members], partition[members])
        triples = sum_by(piece, snapshot.degree[members].astype(float), len(first))
        leaves = ~np.isin(piece, best_of_group(snapshot.entity.codes[members[first]], triples))
        spelling = snapshot.spelling_of_phrases()
        for phrase, leader in zip(members[leaves].tolist(), members[first][piece[leaves]].tolist(), strict=True):
            # The partition may yet make an entity of its own from this phrase, so the ids must differ.
            id_ = cluster_id(ENTITY_MARK, f"{snapshot.phrase_ids[leader]} divided", epoch)
            self._entity_of[snapshot.phrase_ids[phrase]] = id_
            self._created[id_].append(snapshot.corpus.spellings[spelling[phrase]] if spelling[phrase] >= 0 else "")

    def plan(self) -> Iterator[Step]:
        yield from steps("write/create_entities", ((id_, names[0], names, []) for id_, names in self._created.items()))
        yield from steps("write/join_entities", self._entity_of.items())

    def applied(self, part: Snapshot) -> Snapshot:
        """A partition as it is stored once the plan is written."""
        if not self._entity_of:
            return part
        ids = enumerate(part.phrase_ids[: len(part.degree)])
        return replace(part, entity=column_of(self._entity_of.get(id_) or part.entity.at(at) for at, id_ in ids))
