"""The part of a store that a change touches: its spellings, their candidates, and the clusters of both."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache

import numpy as np

from okbgraph.core.clusters.decisions import Side
from okbgraph.core.corpus import Corpus
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.canopies import candidate_pairs
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.method import Candidates, Canopy
from okbgraph.nouns.statistics import count_statistics
from okbgraph.operations.nouns import NounScope, noun_task, read_statistics, screened
from okbgraph.operations.run import Run
from okbgraph.store import canopies, vocabulary
from okbgraph.store.backlog import Changes
from okbgraph.store.ids import FOLD_LENGTH, key_of
from okbgraph.store.lookup import keys_of_side
from okbgraph.store.node_keys import spellings_of_changed_keys
from okbgraph.store.snapshot import StoredPhrase, TripleCache, phrases_of

COMMON = 200
"""A spelling with more triples is read only in part, and waits for a full resolve unless it grows by a tenth."""
_NEIGHBOURS_OF_A_SEED = 30

Neighbour = tuple[str, bool]


class Neighbourhood:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._triples = TripleCache(run.graph)
        self._statistics = read_statistics(run.graph)
        self._phrases: dict[str, list[StoredPhrase]] = {}
        """By spelling key, for all that have been looked up."""
        self._inside: set[str] = set()
        self._sampled: set[str] = set()
        self._entities: set[str | None] = {None}
        self._keys = cache(name_keys)
        self._asked: set[str | Neighbour] = set()
        self._by_name: list[list[canopies.Member]] = []
        self._by_neighbour: list[list[canopies.Member]] = []
        self._decided: dict[str, list[Side]] = defaultdict(list)
        for decision in run.noun_decisions:
            for side in (decision.a, decision.b):
                self._decided[side.name] += [decision.a, decision.b]

    def around(self, changes: Changes) -> NounScope:
        changed = Counter(changes.spellings)
        due = {*changes.decided, *spellings_of_changed_keys(self._run.graph, changes)}
        self._look_up([*changed, *due])
        seeds = {key for key, count in changed.items() if self._degree(key) <= max(COMMON, 10 * count)}
        seeds |= {key for key in changed if self._must_be_whole(key)} | due
        self._read(seeds, whole=True)
        if self._run.method.nouns.canopies:
            self._count(seeds, changes)
            self._include(self._mates(seeds, set(changes.added)))
        self._close()

        phrases = [phrase for key in self._inside for phrase in self._phrases[key]]
        snapshot = self._triples.snapshot(phrases, self._sampled)
        spellings = snapshot.corpus.spellings
        whole = {phrase.name for phrase in phrases if phrase.id not in self._sampled}
        complete = np.array([name in whole for name in spellings], dtype=bool)
        task = noun_task(self._run, snapshot, self._inner_pairs(spellings), complete, self._statistics)
        is_seed = [key_of(id_) in seeds for id_ in snapshot.phrase_ids[: len(phrases)]]
        return NounScope(snapshot, task, np.array(is_seed, dtype=bool))

    def _look_up(self, keys: Iterable[str]) -> None:
        unknown = sorted(set(keys) - self._phrases.keys())
        self._phrases.update((key, []) for key in unknown)
        for phrase in phrases_of(self._run.graph, unknown):
            self._phrases[key_of(phrase.id)].append(phrase)

    def _degree(self, key: str) -> int:
        return sum(phrase.triples for phrase in self._phrases[key])

    def _must_be_whole(self, key: str) -> bool:
        """A sample cannot tell which mentions belong to which meaning."""
        phrases = self._phrases[key]
        return len(phrases) > 1 or any(side.is_one_use for p in phrases for side in self._decided.get(p.name, ()))

    def _read(self, keys: set[str], whole: bool = False) -> None:
        self._inside |= keys
        common = {key for key in keys if not whole and self._degree(key) > COMMON and not self._must_be_whole(key)}
        self._sampled |= common
        self._triples.read_of(sorted(phrase.id for key in keys - common for phrase in self._phrases[key]))
        self._triples.read_of(sorted(common), COMMON)

    def _include(self, keys: Iterable[str]) -> None:
        keys = set(keys) - self._inside
        self._look_up(keys)
        self._read(keys)

    def _close(self) -> None:
        """Take in whole entities, both sides of every decision, and all names of the vocabulary's entries."""
        closed: set[str] = set()
        while keys := self._inside - closed:
            closed |= keys
            phrases = [phrase for key in keys for phrase in self._phrases[key]]
            entities = {phrase.entity for phrase in phrases} - self._entities
            self._entities |= entities
            self._include(map(key_of, self._run.graph.collected_for("read/members", "ids", entities)))
            for side in {side for phrase in phrases for side in self._decided.get(phrase.name, ())}:
                self._include(keys_of_side(self._run.graph, side))
            if held := self._run.settings.vocabulary:
                self._include(vocabulary.mates(self._run.graph, held.version, keys))

    def _count(self, seeds: set[str], changes: Changes) -> None:
        """Replace what the seeds added to the statistics before the change with what they add now."""
        names = {p.name for key in seeds for p in self._phrases[key] if not names_nothing(p.name)}
        now, added = self._triples.triples(), set(changes.added)
        before = {triple.id: triple for triple in changes.removed} | now
        for triples, sign in ((now, 1), ({id_: before[id_] for id_ in before.keys() - added}, -1)):
            corpus = Corpus.of_identified(triples)
            counted = np.array([name in names for name in corpus.spellings], dtype=bool)
            for name, counts in count_statistics(corpus, counted).items():
                total = self._statistics.setdefault(name, Counter())
                for key, count in counts.items():
                    total[key] += sign * count
                    if total[key] <= 0:
                        del total[key]

    def _mates(self, seeds: set[str], added: set[str]) -> set[str]:
        """The spellings outside that are worth scoring against a seed."""
        neighbours = [
            neighbour
            for triple, key, neighbour in self._neighbours()
            if key in seeds and (triple in added or self._degree(key) <= _NEIGHBOURS_OF_A_SEED)
        ]
        self._ask((key for name in self._names(seeds) for key in self._keys(name)), neighbours)
        key_by_name = {name: key for members in self._by_name + self._by_neighbour for key, name in members}
        names = sorted(key_by_name)
        pairs = self._pairs({key_by_name[name]: at for at, name in enumerate(names)})
        is_seed = np.array([key_by_name[name] in seeds for name in names], dtype=bool)
        pairs = screened(self._run, names, pairs.where(is_seed[pairs.a] ^ is_seed[pairs.b]), self._statistics)
        return {key_by_name[names[at]] for at in np.union1d(pairs.a, pairs.b)}

    def _inner_pairs(self, spellings: list[str]) -> Candidates:
        """The pairs that a full resolve would find among the spellings inside."""
        if self._run.method.nouns.canopies:
            keys = Counter(key for name in self._names(self._inside) for key in self._keys(name))
            near = Counter(n for _, n in {(key, n) for _, key, n in self._neighbours() if key in self._inside})
            self._ask((key for key in keys if keys[key] > 1), (n for n in near if near[n] > 1))
        number = {name: at for at, name in enumerate(spellings)}
        inside = {key: number[p.name] for key in self._inside for p in self._phrases[key] if p.name in number}
        return screened(self._run, spellings, self._pairs(inside), self._statistics)

    def _names(self, keys: set[str]) -> set[str]:
        return {name for name in {p.name for key in keys for p in self._phrases[key]} if not names_nothing(name)}

    def _neighbours(self) -> Iterable[tuple[str, str, Neighbour]]:
        """For each end of each triple read: the triple's id, that end's spelling key, and the other end."""
        for id_, subject, object_, *_ in self._triples.rows.values():
            yield id_, key_of(subject), (object_[:FOLD_LENGTH], True)
            yield id_, key_of(object_), (subject[:FOLD_LENGTH], False)

    def _ask(self, keys: Iterable[str], neighbours: Iterable[Neighbour]) -> None:
        graph, kinds = self._run.graph, self._run.method.nouns.canopies
        new_keys = sorted(key for key in set(keys) if key not in self._asked and Canopy.NAME in kinds)
        new_neighbours = sorted(n for n in set(neighbours) if n not in self._asked and Canopy.NEIGHBOUR in kinds)
        self._asked.update(new_keys, new_neighbours)
        self._by_name += canopies.canopies_of_keys(graph, new_keys)
        self._by_neighbour += canopies.canopies_of_neighbours(graph, new_neighbours)

    def _pairs(self, number: dict[str, int]) -> Candidates:
        def numbered(found: list[list[canopies.Member]]) -> Iterable[list[int]]:
            return ([number[key] for key, _ in members if key in number] for members in found)

        return candidate_pairs(numbered(self._by_name), numbered(self._by_neighbour))
