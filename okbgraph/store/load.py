"""Writes triples, a batch to a transaction."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache, partial
from itertools import starmap
from typing import NamedTuple

from okbgraph.core.folding import fold
from okbgraph.core.method_names import EXACT
from okbgraph.core.results import Load
from okbgraph.core.triple import Triple
from okbgraph.core.twins import NodeKeys, identify, is_higher, node_keys, twin_id
from okbgraph.core.workers import Workers
from okbgraph.store import backlog, schema
from okbgraph.store.background import write_behind
from okbgraph.store.graph import Graph, Step, Transaction, batches, steps
from okbgraph.store.ids import NameKeys, PhraseRow, first_phrases, index_hash, mention_scope, spelling_key
from okbgraph.store.settings import put_load, read_loads, read_settings

_NAMES_CACHED = 200_000
_TRIPLES_SAMPLED = 5000
_MERGES_SHOWN = 5


class _Row(NamedTuple):
    triple: Triple
    subject: PhraseRow
    object: PhraseRow
    relation_id: str


class _Batch(NamedTuple):
    rows: dict[str, _Row]
    """By the ids that they would have in an empty store."""
    triples: list[Triple]
    twin_ids: list[str]
    """Of the triples with keys."""


class _Stored(NamedTuple):
    confidence: float | None
    keys: NodeKeys


class _Difference(NamedTuple):
    """What a batch adds to the store."""

    new: dict[str, _Row]
    raised: dict[str, float | None]
    keyed: dict[str, _Row]
    """Stored triples that gain a key."""


class Loader:
    """One load. Its methods are called under the writer's lock, which may be released between them."""

    def __init__(self, inputs: str, name_keys: NameKeys, workers: Workers) -> None:
        self._inputs, self._workers = inputs, workers
        self._as_phrases = partial(first_phrases, name_keys)
        self._phrases: dict[str, PhraseRow] = {}
        self._relation_id = lru_cache(_NAMES_CACHED)(spelling_key)
        self._pronouns_apart = True
        self._keys_indexed = False
        self.load: Load | None = None
        """None until the store has changed."""
        self.read = 0
        self.added = 0

    def add(self, graph: Graph, triples: Iterable[Triple]) -> None:
        self._pronouns_apart = read_settings(graph).method != EXACT
        write = partial(self._write, graph, backlog.read_progress(graph), set())
        unknown = ((batch, sorted(_names_in(batch).difference(self._phrases))) for batch in batches(triples))
        write_behind(starmap(self._batch, self._workers.beside(self._as_phrases, unknown)), write)

    def finish(self, graph: Graph) -> None:
        self._phrases = {}
        self._relation_id.cache_clear()
        if load := self.load or self._interrupted_load(graph):
            self.load = replace(load, finished=True)
            graph.apply(put_load(self.load))

    def _batch(self, triples: list[Triple], phrases: list[PhraseRow]) -> _Batch:
        """`phrases` are those of its names that had not been seen."""
        # The writer's thread may be reading the cache, so that is replaced and never emptied.
        if len(self._phrases) > _NAMES_CACHED:
            self._phrases = {name: self._phrases[name] for name in _names_in(triples) if name in self._phrases}
        self._phrases.update((phrase[1], phrase) for phrase in phrases)
        self.read += len(triples)
        twin_ids = [twin_id(triple) for triple in triples if triple.subject_key or triple.object_key]
        return _Batch(self._rows(identify(triples, {})), triples, twin_ids)

    def _rows(self, triples: dict[str, Triple]) -> dict[str, _Row]:
        phrases = self._phrases
        forgotten = [name for name in _names_in(triples.values()) if name not in phrases]
        phrases.update(zip(forgotten, self._as_phrases(forgotten), strict=True))

        def end(name: str, key: str | None, triple: Triple, triple_id: str) -> PhraseRow:
            phrase = phrases[name]
            if phrase[2] is None and self._pronouns_apart:
                scope = mention_scope(triple.source, triple.sentence, triple_id, None if key == name else key, True)
                return spelling_key(name, scope), name, None
            return phrase

        return {
            id_: _Row(
                triple,
                end(triple.subject, triple.subject_key, triple, id_),
                end(triple.object, triple.object_key, triple, id_),
                self._relation_id(triple.relation),
            )
            for id_, triple in triples.items()
        }

    def _write(self, graph: Graph, progress: backlog.Progress, relations: set[str], batch: _Batch) -> None:
        """`relations` holds the ids of those that have been written."""
        load = self.load or self._interrupted_load(graph) or self._new_load(progress.last_load + 1)
        if batch.twin_ids and not self._keys_indexed:
            graph.define("schema/node_key_indexes")
            schema.await_indexes(graph)
            self._keys_indexed = True

        def write(transaction: Transaction) -> _Difference:
            new, raised, keyed = difference = self._difference(transaction, batch)
            if new:
                named = {
                    row.relation_id: row.triple.relation for row in new.values() if row.relation_id not in relations
                }
                transaction.apply(*steps("load/add_relations", sorted(named.items())), _additions(new, load.number))
            if raised:
                transaction.run("load/raise_confidence", rows=list(raised.items()), load=load.number)
            if keyed:
                keys = {id_: node_keys(row.triple) for id_, row in keyed.items()}
                rows = [(id_, *pair, *map(index_hash, pair)) for id_, pair in keys.items()]
                transaction.run("load/add_keys", rows=rows, load=load.number)
            if any(difference):
                transaction.apply(put_load(replace(load, triples=load.triples + len(new))))
                if self.load is None:
                    numbered = replace(progress, last_load=max(load.number, progress.last_load))
                    transaction.apply(backlog.put_progress(numbered))
                # Before the first resolve there is nothing to bring up to date.
                if progress.epoch:
                    transaction.apply(backlog.put_changes(graph, _changes(difference)))
            return difference

        difference = graph.transact(write)
        relations.update(row.relation_id for row in difference.new.values())
        self.added += len(difference.new)
        if any(difference):
            self.load = replace(load, triples=load.triples + len(difference.new))

    def _difference(self, transaction: Transaction, batch: _Batch) -> _Difference:
        found = transaction.run("load/known_triples", ids=sorted({*batch.rows, *batch.twin_ids}))[0][0]
        known = {id_: _Stored(confidence, (subject, object_)) for id_, confidence, subject, object_ in found}
        rows, keyed = batch.rows, {}
        if known and batch.twin_ids:
            rows = self._rows(identify(batch.triples, {id_: stored.keys for id_, stored in known.items()}))
            keyed = {id_: row for id_, row in rows.items() if id_ in known and node_keys(row.triple) != known[id_].keys}
        raised = {
            id_: row.triple.confidence
            for id_, row in rows.items()
            if id_ in known and is_higher(row.triple.confidence, known[id_].confidence)
        }
        return _Difference({id_: row for id_, row in rows.items() if id_ not in known}, raised, keyed)

    def _interrupted_load(self, graph: Graph) -> Load | None:
        """Running an interrupted ingest again continues its load."""
        last = read_loads(graph, last=1)
        return last[0] if last and not last[0].finished and last[0].inputs == self._inputs != "-" else None

    def _new_load(self, number: int) -> Load:
        return Load(number, self._inputs, datetime.now(UTC).isoformat(timespec="seconds"), 0, False)


def some_merges(graph: Graph, load: int) -> list[list[str]]:
    """The aliases of a few entities that a load's triples use most, first those that differ in more than case."""
    found = graph.collected("load/merges", load=load, triples=_TRIPLES_SAMPLED, most=10 * _MERGES_SHOWN)
    return sorted(found, key=lambda aliases: len(set(map(fold, aliases))) == 1)[:_MERGES_SHOWN]


def _names_in(triples: Iterable[Triple]) -> set[str]:
    return {name for triple in triples for name in (triple.subject, triple.object)}


def _additions(new: dict[str, _Row], load: int) -> Step:
    """Columns, because the driver takes a microsecond for every value and list that it sends."""
    rows = new.values()
    phrases = sorted({end for row in rows for end in (row.subject, row.object)})
    position = {phrase[0]: at for at, phrase in enumerate(phrases)}
    fields = zip(Triple._fields, zip(*(row.triple for row in rows), strict=True), strict=True)
    present = {name: None if values.count(None) == len(values) else values for name, values in fields}
    indexed = {name: present[name] for name in ("source", "subject_key", "object_key")}
    columns = {
        **present,
        **{f"{name}_hash": texts and list(map(index_hash, texts)) for name, texts in indexed.items()},
        **dict(zip(("phrase_id", "phrase_name", "phrase_keys"), zip(*phrases, strict=True), strict=True)),
        "id": list(new),
        "subject": [position[row.subject[0]] for row in rows],
        "object": [position[row.object[0]] for row in rows],
        "relation_id": [row.relation_id for row in rows],
    }
    return Step("load/add_triples", {**columns, "load": load})


def _changes(difference: _Difference) -> backlog.Changes:
    new, raised, keyed = difference
    return backlog.Changes(
        added=list(new),
        revised=list(raised),
        spellings=[end[0] for row in new.values() for end in (row.subject, row.object)],
        uses=backlog.use_changes([row.triple for row in new.values()], 1),
        keyed_ends=backlog.keyed_ends(row.triple for row in (*new.values(), *keyed.values())),
    )
