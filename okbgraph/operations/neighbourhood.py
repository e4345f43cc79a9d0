"""The part of a store that a change touches: its spellings, their candidates, and the clusters of both."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, best_of_group
from okbgraph.core.canopies import Canopy
from okbgraph.core.clusters.decisions import Side
from okbgraph.core.corpus import Corpus
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.canopies import Candidates, CanopyTable, Screened
from okbgraph.nouns.keys import name_keys
from okbgraph.operations.candidates import screened, stated_pairs
from okbgraph.operations.feedback import predicates_for_nouns
from okbgraph.operations.nouns import NounScope, noun_task
from okbgraph.operations.run import Run
from okbgraph.store import canopies, vocabulary
from okbgraph.store.background import in_background
from okbgraph.store.backlog import Changes
from okbgraph.store.ids import FOLD_LENGTH, key_of, spelling_key
from okbgraph.store.lookup import keys_of_side
from okbgraph.store.node_keys import spellings_of_changed_keys
from okbgraph.store.snapshot import StoredPhrase, TripleCache, phrases_of

COMMON = 200
"""A spelling with more triples is read only in part, and waits for a full resolve unless it grows by a tenth."""
_NEIGHBOURS_OF_A_SEED = 30
_PAIRS_OF_A_SEED = 2
"""On average, beyond `_PAIRS_ALWAYS_KEPT`. So what an addition costs does not grow with the store."""
_PAIRS_ALWAYS_KEPT = 3000


class _End(NamedTuple):
    """One end of a triple."""

    triple: str
    key: str
    """Of its spelling."""
    neighbour: tuple[str, bool]
    source: str | None


class Neighbourhood:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._triples = TripleCache(run.graph)
        self._phrases: dict[str, list[StoredPhrase]] = {}
        """By spelling key, for all that have been looked up."""
        self._inside: set[str] = set()
        self._sampled: set[str] = set()
        self._entities: set[str | None] = {None}
        self._keys: dict[str, list[str]] = {}
        self._asked: set[tuple[Canopy, object]] = set()
        self._canopies: dict[Canopy, list[tuple[int, list[canopies.Member]]]] = {kind: [] for kind in Canopy}
        """Each with its size, or that of its document."""
        self._decided: dict[str, list[Side]] = defaultdict(list)
        for decision in run.noun_decisions:
            for side in (decision.a, decision.b):
                self._decided[side.name] += [decision.a, decision.b]

    def around(self, changes: Changes) -> NounScope:
        changed = Counter(changes.spellings)
        due = {*changes.decided, *spellings_of_changed_keys(self._run.graph, changes)}
        self._look_up([*changed, *due])
        seeds = {key for key, count in changed.items() if self._degree(key) <= max(COMMON, 10 * count)}
        seeds |= {key for key in changed if self._needs_all_triples(key)} | due
        self._read(seeds, sample=False)
        if self._run.method.nouns.canopies:
            self._include(self._mates(seeds, set(changes.added)))
        self._close()

        phrases = [phrase for key in self._inside for phrase in self._phrases[key]]
        snapshot = self._triples.snapshot(phrases, self._sampled)
        spellings = snapshot.corpus.spellings
        unsampled = {phrase.name for phrase in phrases if phrase.id not in self._sampled}
        complete = np.array([name in unsampled for name in spellings], dtype=bool)
        pairs = self._inner_pairs(snapshot.corpus)
        task = noun_task(self._run, snapshot.corpus, pairs, complete, *predicates_for_nouns(self._run, snapshot))
        is_seed = [key_of(id_) in seeds for id_ in snapshot.phrase_ids[: len(phrases)]]
        return NounScope(snapshot, task, np.array(is_seed, dtype=bool))

    def _look_up(self, keys: Iterable[str]) -> None:
        unknown = sorted(set(keys) - self._phrases.keys())
        self._phrases.update((key, []) for key in unknown)
        for phrase in phrases_of(self._run.graph, unknown):
            self._phrases[key_of(phrase.id)].append(phrase)

    def _degree(self, key: str) -> int:
        return sum(phrase.triples for phrase in self._phrases[key])

    def _needs_all_triples(self, key: str) -> bool:
        """A sample cannot tell which mentions belong to which meaning."""
        phrases = self._phrases[key]
        return len(phrases) > 1 or any(side.is_one_use for p in phrases for side in self._decided.get(p.name, ()))

    def _read(self, keys: set[str], sample: bool = True) -> None:
        self._inside |= keys
        common = {key for key in keys if sample and self._degree(key) > COMMON and not self._needs_all_triples(key)}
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

    def _mates(self, seeds: set[str], added: set[str]) -> set[str]:
        """The spellings outside that are worth scoring against a seed."""
        with self._asking_for_names(self._name_keys(seeds)):
            ends = [end for end in self._ends() if end.key in seeds]
            ends = [end for end in ends if end.triple in added or self._degree(end.key) <= _NEIGHBOURS_OF_A_SEED]
            self._ask(Canopy.NEIGHBOUR, (end.neighbour for end in ends))
            self._ask(Canopy.DOCUMENT, (end.source for end in ends))
        key_by_name = {name: key for found in self._canopies.values() for _, members in found for key, name in members}
        names = sorted(key_by_name)
        pairs = self._pairs({key_by_name[name]: at for at, name in enumerate(names)})
        is_seed = np.array([key_by_name[name] in seeds for name in names], dtype=bool)
        pairs = _most_promising(screened(self._run, names, pairs.where(is_seed[pairs.a] ^ is_seed[pairs.b])), is_seed)
        corpus = Corpus.of_identified(self._triples.triples())
        stated = {spelling_key(corpus.spellings[at]) for pair in stated_pairs(self._run, corpus) for at in pair}
        return stated | {key_by_name[names[at]] for at in np.union1d(pairs.a, pairs.b)}

    def _inner_pairs(self, corpus: Corpus) -> Candidates:
        """The pairs that a full resolve would find among the spellings inside."""
        with self._asking_for_names(_repeated(self._name_keys(self._inside))):
            ends = [end for end in self._ends() if end.key in self._inside]
            self._ask(Canopy.NEIGHBOUR, _repeated(neighbour for _, neighbour in {(e.key, e.neighbour) for e in ends}))
            self._ask(Canopy.DOCUMENT, _repeated(source for _, source in {(e.key, e.source) for e in ends}))
        number = {name: at for at, name in enumerate(corpus.spellings)}
        inside = {key: number[p.name] for key in self._inside for p in self._phrases[key] if p.name in number}
        numbers = set(inside.values())
        stated = [pair for pair in stated_pairs(self._run, corpus) if numbers.issuperset(pair)]
        return screened(self._run, corpus.spellings, self._pairs(inside, stated)).pairs

    def _name_keys(self, spelling_keys: set[str]) -> list[str]:
        """Those of each of the spellings, in one list."""
        if Canopy.NAME not in self._run.method.nouns.canopies:
            return []
        names = [
            name for name in {p.name for key in spelling_keys for p in self._phrases[key]} if not names_nothing(name)
        ]
        new = [name for name in names if name not in self._keys]
        self._keys.update(zip(new, name_keys(new), strict=True))
        return [key for name in names for key in self._keys[name]]

    def _ends(self) -> Iterable[_End]:
        for id_, subject, object_, _, _, source, *_ in self._triples.rows.values():
            yield _End(id_, key_of(subject), (object_[:FOLD_LENGTH], True), source)
            yield _End(id_, key_of(object_), (subject[:FOLD_LENGTH], False), source)

    @contextmanager
    def _asking_for_names(self, keys: list[str]) -> Iterator[None]:
        """Their canopies take as long as the other kinds together."""
        with in_background(self._ask, Canopy.NAME, keys) as awaited:
            yield
            awaited()

    def _ask(self, kind: Canopy, traits: Iterable[Any]) -> None:
        """Read the canopies of some name keys, neighbours or sources, unless that has been done."""
        new = sorted(trait for trait in set(traits) - {None} if (kind, trait) not in self._asked)
        if kind not in self._run.method.nouns.canopies:
            return
        self._asked.update((kind, trait) for trait in new)
        if kind is Canopy.DOCUMENT:
            self._canopies[kind] += canopies.canopies_of_sources(self._run.graph, new, named=True)
        else:
            read: Any = canopies.canopies_of_keys if kind is Canopy.NAME else canopies.canopies_of_neighbours
            self._canopies[kind] += ((len(members), members) for members in read(self._run.graph, new))

    def _pairs(self, number: dict[str, int], stated: Iterable[Sequence[int]] = ()) -> Candidates:
        def numbered(kind: Canopy) -> Iterable[tuple[int, list[int]]]:
            for size, members in self._canopies[kind]:
                yield size, [number[key] for key, _ in members if key in number]

        by_kind = map(numbered, (Canopy.NAME, Canopy.NEIGHBOUR, Canopy.DOCUMENT))
        return CanopyTable(*by_kind, ((len(pair), pair) for pair in stated)).pairs()


def _most_promising(found: Screened, is_seed: Bools) -> Candidates:
    """Of pairs with one seed: the best of all, and each seed's best."""
    pairs, promise = found.pairs, found.promise.astype(float)
    most = max(_PAIRS_ALWAYS_KEPT, _PAIRS_OF_A_SEED * int(is_seed.sum()))
    of_each_seed = best_of_group(np.where(is_seed[pairs.a], pairs.a, pairs.b), promise)
    least = np.sort(promise)[-most:].min(initial=1)
    return pairs.where(np.union1d(np.flatnonzero(promise >= least), of_each_seed))


def _repeated(traits: Iterable[Any]) -> list[Any]:
    return [trait for trait, count in Counter(traits).items() if count > 1]
