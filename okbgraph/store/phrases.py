"""Matches the phrases that a resolve found to the stored ones, and moves triples where they differ."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from okbgraph.core.arrays import Bools, Ints, best_of_group, components, distinct
from okbgraph.core.clusters.identity import Items, trace
from okbgraph.language.nameless import names_nothing
from okbgraph.store.clusters import retire_nodes
from okbgraph.store.graph import BATCH, Step, steps
from okbgraph.store.ids import NameKeys, Scope, key_of, meaning_id, mention_scope, spelling_key, stored_name_keys
from okbgraph.store.snapshot import Snapshot

if TYPE_CHECKING:
    from okbgraph.nouns.mentions import Mentions
    from okbgraph.nouns.pipeline import NounClusters

# New triples sit on a spelling's first phrase whatever they mean, so they only break ties over who keeps an id.
_WEIGHT_OF_NEW_TRIPLE = 1e-9


class PhraseChange:
    """Arrays over the ends of triples (subjects, then objects) that belong to the phrases being rewritten.

    Those are the seeds and all that is or was in a cluster with them. The rest of a snapshot was read as evidence.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        mentions: Mentions,
        clusters: NounClusters,
        seeds: Bools,
        is_new: Bools,
        name_keys: NameKeys,
    ) -> None:
        self.snapshot, self.mentions, self.clusters = snapshot, mentions, clusters
        self._name_keys = name_keys
        stored = np.concatenate([snapshot.subject_phrase, snapshot.object_phrase])
        found = clusters.phrase[np.concatenate([mentions.of_subject, mentions.of_object])]
        self.rewritten = self._reach(seeds, stored, found)
        """Per stored phrase."""
        self.end = np.flatnonzero(self.rewritten[stored])
        self.old, self.new = stored[self.end], found[self.end]
        self.triple = self.end % max(1, len(snapshot.corpus))
        read = np.bincount(self.old, minlength=len(seeds))
        self.stands_for = np.where(snapshot.sampled, snapshot.degree / np.maximum(read, 1), 1.0)[self.old]
        """More than 1 in a sample."""
        self.weight = np.where(is_new[self.triple], _WEIGHT_OF_NEW_TRIPLE, self.stands_for)
        self.phrases = distinct(self.new)
        self._lineage = trace(Items(self.old, self.new, self.weight), len(seeds), len(clusters.spelling))
        self.stored_as = np.full(len(clusters.spelling), -1, dtype=np.int64)
        """Per new phrase: the stored phrase with its id, or -1."""
        self.ids = self._name_phrases()
        self.moved = self.stored_as[self.new] != self.old

    def name(self, phrase: int) -> str:
        return self.snapshot.corpus.spellings[self.clusters.spelling[phrase]]

    def id_now(self, phrase: int) -> str:
        """The id of a phrase that is being written, or else that of its spelling's first phrase."""
        return self.ids[phrase] or spelling_key(self.name(phrase))

    def additions(self) -> Iterator[Step]:
        added = self.phrases[self.stored_as[self.phrases] < 0]
        ids, names = [self.ids[phrase] for phrase in added], [self.name(phrase) for phrase in added]
        found = zip(ids, names, stored_name_keys(names, self._name_keys), strict=True)
        return steps("load/add_phrases", ((id_, name, keys if id_ == key_of(id_) else "") for id_, name, keys in found))

    def moves(self) -> Iterator[Step]:
        """A spelling's triples move in one transaction."""
        snapshot, size = self.snapshot, len(self.snapshot.corpus)
        moved = np.flatnonzero(self.moved)
        target = {int(self.end[at]): self.ids[self.new[at]] for at in moved}
        rows: list[tuple[str, str | None, str | None]] = []
        seen: set[int] = set()
        for _, ends in groupby(moved[np.argsort(self.new[moved])], lambda at: key_of(self.ids[self.new[at]])):
            for triple in sorted({int(self.triple[at]) for at in ends} - seen):
                seen.add(triple)
                rows.append((snapshot.corpus.ids[triple], target.get(triple), target.get(triple + size)))
            if len(rows) >= BATCH:
                yield Step("write/move_triples", {"rows": rows})
                rows = []
        if rows:
            yield Step("write/move_triples", {"rows": rows})

    def retirements(self) -> Iterator[Step]:
        gone = self.rewritten.copy()
        gone[self.stored_as[self.stored_as >= 0]] = False
        heir = self._lineage.heir
        ids = self.snapshot.phrase_ids
        olds = np.flatnonzero(gone).tolist()
        return retire_nodes("OkbPhrase", ((ids[old], self.ids[heir[old]] if heir[old] >= 0 else None) for old in olds))

    def _reach(self, seeds: Bools, stored: Ints, found: Ints) -> Bools:
        """Spread from the seeds through stored entities, new clusters and homonyms."""
        snapshot, clusters = self.snapshot, self.clusters
        asked = stored < len(seeds)
        stored, found = stored[asked], found[asked]
        members = np.flatnonzero(snapshot.entity.codes >= 0)
        named = ~self.mentions.nameless[clusters.spelling[found]]
        counts = len(seeds), len(snapshot.entity.values), len(clusters.cluster), len(snapshot.corpus.spellings)
        entities, new_clusters, spellings, size = np.cumsum(counts)
        hubs = (
            entities + snapshot.entity.codes[members],
            new_clusters + clusters.cluster[found],
            spellings + clusters.spelling[found[named]],
        )
        component = components(size, np.concatenate([members, stored, stored[named]]), np.concatenate(hubs))
        reached = np.zeros(len(snapshot.phrase_ids), dtype=bool)
        reached[: len(seeds)] = np.isin(component[: len(seeds)], component[np.flatnonzero(seeds)], kind="table")
        return reached

    def _name_phrases(self) -> list[str]:
        """A meaning keeps its id where it can, but one meaning of each spelling always has the spelling's key."""
        snapshot, spelling, kept = self.snapshot, self.clusters.spelling, self._lineage.kept
        first_mention = np.unique(self.clusters.phrase, return_index=True)[1]
        ids = [""] * len(spelling)
        was_first = np.array([old >= 0 and "-" not in snapshot.phrase_ids[old] for old in kept.tolist()], dtype=int)
        is_first = np.zeros(len(spelling), dtype=bool)
        is_first[best_of_group(spelling, was_first, np.bincount(self.new, minlength=len(spelling)))] = True
        number = {snapshot.phrase_ids[old]: old for old in np.flatnonzero(self.rewritten).tolist()}
        for phrase in self.phrases.tolist():
            name = self.name(phrase)
            # Most phrases stay as they are, and need no hashing. A pronoun's id also depends on the method.
            if is_first[phrase] and was_first[phrase] and not names_nothing(name):
                id_ = snapshot.phrase_ids[kept[phrase]]
            elif self.mentions.nameless[spelling[phrase]]:
                id_ = spelling_key(name, self._scope(first_mention[phrase], nameless=True))
            elif is_first[phrase]:
                id_ = spelling_key(name)
            elif kept[phrase] >= 0 and not was_first[phrase]:
                id_ = snapshot.phrase_ids[kept[phrase]]
            else:
                id_ = meaning_id(spelling_key(name), *self._scope(first_mention[phrase], nameless=False))
                while id_ in number:
                    id_ = meaning_id(key_of(id_), id_)
            self.stored_as[phrase] = old = number.get(id_, -1)
            # The stored string, so that a large store holds each id once.
            ids[phrase] = snapshot.phrase_ids[old] if old >= 0 else id_
        return ids

    def _scope(self, mention: int, nameless: bool) -> Scope:
        corpus, triple = self.snapshot.corpus, self.mentions.triple[mention]
        key = self._node_keys[number] if (number := self.mentions.key[mention]) >= 0 else None
        return mention_scope(corpus.source.at(triple), corpus.sentence.at(triple), corpus.ids[triple], key, nameless)

    @cached_property
    def _node_keys(self) -> Sequence[str]:
        return self.snapshot.corpus.node_keys().values
