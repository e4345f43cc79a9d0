"""Writes triples, a batch to a transaction."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache, partial
from typing import NamedTuple

from okbgraph.methods import EXACT
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import scope
from okbgraph.nouns.nameless import names_nothing
from okbgraph.results import Load
from okbgraph.store import backlog
from okbgraph.store.background import write_behind
from okbgraph.store.graph import Graph, Step, Transaction, batches
from okbgraph.store.ids import key_token, spelling_key
from okbgraph.store.settings import put_load, read_loads, read_settings
from okbgraph.triple import Triple

_EDGE_FIELDS = ("relation", *Triple._fields[3:])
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
        write_behind((self._rows(batch, pronouns_apart) for batch in batches(triples)), partial(self._write, graph))

    def finish(self, graph: Graph) -> None:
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

    def _write(self, graph: Graph, rows: dict[str, _Row]) -> None:
        progress = backlog.read_progress(graph)
        load = self.load or self._interrupted_load(graph) or self._new_load(progress.last_load + 1)
        numbered = backlog.put_progress(replace(progress, last_load=max(load.number, progress.last_load)))

        def write(transaction: Transaction) -> tuple[int, int]:
            known = dict(transaction.run("load/known_triples", ids=list(rows))[0][0])
            new = {id_: row for id_, row in rows.items() if id_ not in known}
            raised = {
                id_: confidence
                for id_, old in known.items()
                if _is_higher(confidence := rows[id_].triple.confidence, old)
            }
            if new or raised:
                transaction.apply(
                    *_additions(new, load.number),
                    Step("load/raise_confidence", {"rows": list(raised.items()), "load": load.number}),
                    put_load(replace(load, triples=load.triples + len(new))),
                    numbered,
                )
                # Before the first resolve there is nothing to bring up to date.
                if progress.epoch:
                    transaction.apply(backlog.put_changes(graph, _changes(new, list(raised))))
            return len(new), len(raised)

        added, raised = graph.transact(write)
        self.added += added
        if added or raised:
            self.load = replace(load, triples=load.triples + added)

    def _interrupted_load(self, graph: Graph) -> Load | None:
        """Running an interrupted ingest again continues its load."""
        last = read_loads(graph, last=1)
        return last[0] if last and not last[0].finished and last[0].inputs == self._inputs != "-" else None

    def _new_load(self, number: int) -> Load:
        return Load(number, self._inputs, datetime.now(UTC).isoformat(timespec="seconds"), 0, False)


def _is_higher(confidence: float | None, other: float | None) -> bool:
    return confidence is not None and (other is None or confidence > other)


def _additions(new: dict[str, _Row], load: int) -> list[Step]:
    phrases = {end for row in new.values() for end in (row.subject, row.object)}
    relations = {(row.relation_id, row.triple.relation) for row in new.values()}
    triples = []
    for id_, (triple, subject, object_, relation_id) in new.items():
        values = zip(_EDGE_FIELDS, (triple.relation, *triple[3:]), strict=True)
        properties = {name: value for name, value in values if value is not None}
        triples.append((subject[0], object_[0], {"id": id_, "relation_id": relation_id, "okb_load": load} | properties))
    return [
        Step("load/add_phrases", {"rows": sorted(phrases)}),
        Step("load/add_relations", {"rows": sorted(relations)}),
        Step("load/add_triples", {"rows": triples}),
    ]


def _changes(new: dict[str, _Row], revised: list[str]) -> backlog.Changes:
    return backlog.Changes(
        added=list(new),
        revised=revised,
        spellings=[end[0] for row in new.values() for end in (row.subject, row.object)],
        uses=backlog.use_changes([row.triple for row in new.values()], 1),
    )
