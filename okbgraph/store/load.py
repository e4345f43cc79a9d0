"""Writes triples, a batch to a transaction."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache, partial
from typing import NamedTuple

from okbgraph.core.method_names import EXACT
from okbgraph.core.results import Load
from okbgraph.core.triple import Triple
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import scope
from okbgraph.store import backlog
from okbgraph.store.background import write_behind
from okbgraph.store.graph import Graph, Step, Transaction, batches, steps
from okbgraph.store.ids import key_token, spelling_key
from okbgraph.store.settings import put_load, read_loads, read_settings

_NAMES_CACHED = 200_000


def stored_keys(name: str) -> str | None:
    """The value of `okb_keys` on a spelling's first phrase. Further meanings bear '', and nameless phrases nothing."""
    return None if names_nothing(name) else " ".join(map(key_token, name_keys(name)))


class _Row(NamedTuple):
    triple: Triple
    subject: tuple[str, str, str | None]
    object: tuple[str, str, str | None]
    relation_id: str


class Loader:
    """One load. Its methods are called under the writer's lock, which may be released between them."""

    def __init__(self, inputs: str) -> None:
        self._inputs = inputs
        self._phrase = lru_cache(_NAMES_CACHED)(lambda name: (spelling_key(name), name, stored_keys(name)))
        self._relation_id = lru_cache(_NAMES_CACHED)(spelling_key)
        self.load: Load | None = None
        """None until the store has changed."""
        self.read = 0
        self.added = 0

    def add(self, graph: Graph, triples: Iterable[Triple]) -> None:
        pronouns_apart = read_settings(graph).method != EXACT
        write = partial(self._write, graph, backlog.read_progress(graph), set())
        write_behind((self._rows(batch, pronouns_apart) for batch in batches(triples)), write)

    def finish(self, graph: Graph) -> None:
        self._phrase.cache_clear()
        self._relation_id.cache_clear()
        if load := self.load or self._interrupted_load(graph):
            self.load = replace(load, finished=True)
            graph.apply(put_load(self.load))

    def _rows(self, triples: list[Triple], pronouns_apart: bool) -> dict[str, _Row]:
        def end(name: str, triple: Triple, triple_id: str) -> tuple[str, str, str | None]:
            phrase = self._phrase(name)
            if phrase[2] is None and pronouns_apart:
                return spelling_key(name, scope(triple.source, triple.sentence, triple_id, True)), name, None
            return phrase

        self.read += len(triples)
        rows: dict[str, _Row] = {}
        for triple in triples:
            id_ = triple.id
            if id_ not in rows or _is_higher(triple.confidence, rows[id_].triple.confidence):
                ends = end(triple.subject, triple, id_), end(triple.object, triple, id_)
                rows[id_] = _Row(triple, *ends, self._relation_id(triple.relation))
        return rows

    def _write(self, graph: Graph, progress: backlog.Progress, relations: set[str], rows: dict[str, _Row]) -> None:
        """`relations` holds the ids of those that have been written."""
        load = self.load or self._interrupted_load(graph) or self._new_load(progress.last_load + 1)

        def write(transaction: Transaction) -> tuple[dict[str, _Row], int]:
            known = dict(transaction.run("load/known_triples", ids=sorted(rows))[0][0])
            new = {id_: row for id_, row in rows.items() if id_ not in known}
            raised = {
                id_: confidence
                for id_, old in known.items()
                if _is_higher(confidence := rows[id_].triple.confidence, old)
            }
            if new:
                named = {
                    row.relation_id: row.triple.relation for row in new.values() if row.relation_id not in relations
                }
                transaction.apply(*steps("load/add_relations", sorted(named.items())), _additions(new, load.number))
            if raised:
                transaction.run("load/raise_confidence", rows=list(raised.items()), load=load.number)
            if new or raised:
                transaction.apply(put_load(replace(load, triples=load.triples + len(new))))
                if self.load is None:
                    numbered = replace(progress, last_load=max(load.number, progress.last_load))
                    transaction.apply(backlog.put_progress(numbered))
                # Before the first resolve there is nothing to bring up to date.
                if progress.epoch:
                    transaction.apply(backlog.put_changes(graph, _changes(new, list(raised))))
            return new, len(raised)

        new, raised = graph.transact(write)
        relations.update(row.relation_id for row in new.values())
        self.added += len(new)
        if new or raised:
            self.load = replace(load, triples=load.triples + len(new))

    def _interrupted_load(self, graph: Graph) -> Load | None:
        """Running an interrupted ingest again continues its load."""
        last = read_loads(graph, last=1)
        return last[0] if last and not last[0].finished and last[0].inputs == self._inputs != "-" else None

    def _new_load(self, number: int) -> Load:
        return Load(number, self._inputs, datetime.now(UTC).isoformat(timespec="seconds"), 0, False)


def _is_higher(confidence: float | None, other: float | None) -> bool:
    return confidence is not None and (other is None or confidence > other)


def _additions(new: dict[str, _Row], load: int) -> Step:
    """Columns, because the driver takes a microsecond for every value and list that it sends."""
    rows = new.values()
    phrases = sorted({end for row in rows for end in (row.subject, row.object)})
    position = {phrase[0]: at for at, phrase in enumerate(phrases)}
    fields = dict(zip(Triple._fields, zip(*(row.triple for row in rows), strict=True), strict=True))
    columns = {
        **{name: None if values.count(None) == len(values) else values for name, values in fields.items()},
        **dict(zip(("phrase_id", "phrase_name", "phrase_keys"), zip(*phrases, strict=True), strict=True)),
        "id": list(new),
        "subject": [position[row.subject[0]] for row in rows],
        "object": [position[row.object[0]] for row in rows],
        "relation_id": [row.relation_id for row in rows],
    }
    return Step("load/add_triples", {**columns, "load": load})


def _changes(new: dict[str, _Row], revised: list[str]) -> backlog.Changes:
    return backlog.Changes(
        added=list(new),
        revised=revised,
        spellings=[end[0] for row in new.values() for end in (row.subject, row.object)],
        uses=backlog.use_changes([row.triple for row in new.values()], 1),
    )
