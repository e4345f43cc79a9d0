"""The Python API. Each method imports its operation when called, so that a command loads only what it uses."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report
from okbgraph.core.workers import Workers

if TYPE_CHECKING:
    import networkx as nx
    from py2neo import Subgraph

    from okbgraph.core.results import (
        Doubt,
        Explanation,
        Footprint,
        IngestSummary,
        JudgeSummary,
        Meaning,
        Preview,
        QueryResult,
        Status,
        Totals,
    )
    from okbgraph.evaluation.result import Evaluation
    from okbgraph.ontology.summaries import LinkSummary, RefineSummary
    from okbgraph.operations.from_graph import ForeignGraph
    from okbgraph.operations.intake import Intake
    from okbgraph.operations.session import Session
    from okbgraph.server import LocalServer
    from okbgraph.store.location import Location

File = str | os.PathLike[str]


def open(
    store: File | None = None,
    *,
    uri: str | None = None,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> KnowledgeBase:
    """Open the store in a folder, or on the Neo4j server at `uri`. Nothing is started or written until it is used.

    `workers` is the number of processes (one per core), `scheduler` the address of a Dask cluster to use instead,
    and `progress` shows notes and progress bars on standard error.
    """
    from okbgraph.store.location import locate

    report = Report(quiet=not progress)
    location = locate(store, {"uri": uri, "username": username, "password": password, "database": database}, report)
    return KnowledgeBase(location, report, Workers(workers, scheduler))


class KnowledgeBase:
    """A store, as `okbgraph.open` returns it. Use it from one thread at a time."""

    def __init__(self, location: Location, report: Report, workers: Workers) -> None:
        self._location, self._report, self._workers = location, report, workers

    @cached_property
    def _session(self) -> Session:
        from okbgraph.operations.session import Session

        return Session(self._location, self._report, self._workers)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. A local server stays up."""
        if "_session" in vars(self):
            self._session.close()

    @property
    def db(self) -> LocalServer:
        """The local server: `start`, `stop`, `status`, `browse` and `env`."""
        from okbgraph.store.location import Folder

        location = self._location
        if not isinstance(location, Folder):
            raise InputError(f"`db` controls the local server, but this store is on {location}. Name one with --store.")
        return location.server

    def ingest(
        self,
        *sources: Any,
        resolve: bool = True,
        strict: bool = False,
        embeddings: bool | None = None,
        from_graph: bool = False,
        labels: Iterable[str] = (),
        name_property: str | None = None,
        write_back: bool = False,
        **reading: Any,
    ) -> IngestSummary:
        """Load files, folders, `-`, data frames, LangChain graph documents or iterables of triples, and resolve.

        `reading` takes `format`, `columns`, `encoding` and `delimiter`, for inputs whose content does not tell.
        `from_graph` reads another tool's graph in the store's database instead: its nodes with any of `labels`, by
        their `name_property`. `write_back` ties those to their entities.
        """
        from okbgraph.operations.configure import wanted_settings
        from okbgraph.operations.ingest import ingest

        if write_back and not resolve:
            raise InputError("--write-back needs the entities, so it cannot go with --no-resolve.")
        foreign = self._foreign(from_graph, labels, name_property, write_back)
        intake, wanted = self._intake(sources, reading, foreign), wanted_settings(embeddings=embeddings)
        return ingest(self._session, intake, wanted, strict=strict, resolving=resolve, foreign=foreign)

    def preview(
        self,
        *sources: Any,
        from_graph: bool = False,
        labels: Iterable[str] = (),
        name_property: str | None = None,
        **reading: Any,
    ) -> list[Preview]:
        """How `ingest` would understand the sources. Only `from_graph` needs a server."""
        return list(self._intake(sources, reading, self._foreign(from_graph, labels, name_property)).previews())

    def canonicalize(self, data: Any, **reading: Any) -> Any:
        """Ingest a data frame or LangChain graph documents, and return a copy with canonical names.

        Any other source comes back as a list of `Triple`s.
        """
        from okbgraph.formats.readers import ReadOptions
        from okbgraph.operations.canonicalize import canonicalize

        return canonicalize(self._session, data, ReadOptions(**reading))

    def resolve(
        self,
        *,
        full: bool = False,
        method: str | None = None,
        threshold: float | None = None,
        embeddings: bool | None = None,
        use_links: bool | None = None,
        seeds: File | None = None,
        ontology: File | None = None,
        functions: Iterable[str] | None = None,
        aliases: File | Iterable[File] | None = None,
        lexicon: bool | None = None,
    ) -> Totals:
        """Resolve what is pending, or everything. The store keeps the settings given; changing one takes `full`.

        `aliases` replaces the store's vocabulary, and `[]` takes it out.
        """
        from okbgraph.operations.configure import wanted_settings
        from okbgraph.operations.resolve import resolve_with

        hints = {"seeds": seeds, "ontology": ontology, "functions": functions, "aliases": aliases}
        wanted = wanted_settings(
            method=method, threshold=threshold, embeddings=embeddings, lexicon=lexicon, use_links=use_links, **hints
        )
        return resolve_with(self._session, wanted, full)

    def export(self, table: str, path: File | None = None, *, format: str | None = None, min_support: int = 2) -> int:
        """Write a table to a file, or to standard output, and count its rows. `min_support` is for `rules`."""
        from okbgraph.operations.export import export

        return export(self._session, table, _path(path), format, min_support)

    def rows(self, table: str, *, min_support: int = 2) -> Iterator[dict[str, Any]]:
        """The rows that `export` writes, with None for what is missing."""
        from okbgraph.operations.export import records, table_named

        wanted = table_named(table, min_support)
        return records(self._session.reading(), wanted)

    def query(self, cypher: str, parameters: Mapping[str, Any] | None = None, *, write: bool = False) -> QueryResult:
        """The rows of a Cypher query, as dictionaries of plain data. It may only read unless `write`."""
        from okbgraph.store.user_query import user_query

        graph = self._session.connect()
        if write:
            self._session.announce()
        return user_query(graph, cypher, parameters or {}, write)

    def status(self) -> Status:
        """Counts, settings and loads."""
        from okbgraph.operations.look import status

        return status(self._session)

    def show(self, name: str, *, facts: int = 10) -> list[Meaning]:
        """The entities and predicates with this alias, in any case, or with this present or former id."""
        from okbgraph.operations.look import show

        return show(self._session, name, facts)

    def explain(self, a: str, b: str, *, relation: bool = False, source: str | None = None) -> Explanation:
        """Why two noun phrases, or two relation phrases, are together or apart."""
        from okbgraph.operations.explain import explain_nouns
        from okbgraph.operations.explain_relations import explain_relations
        from okbgraph.operations.naming import is_relation_id

        relation = relation or is_relation_id(a)
        return explain_relations(self._session, a, b) if relation else explain_nouns(self._session, a, b, source)

    def merge(self, a: str, b: str, *, relation: bool = False, inverse: bool = False, source: str | None = None) -> str:
        """Decide that two names or ids mean the same, for good. Returns the decision's id."""
        return self._decide(True, (a, source), b, relation, inverse)

    def split(self, a: str, b: str, *, relation: bool = False, source: str | None = None) -> str:
        """Decide that two names or ids mean different things, for good. Returns the decision's id."""
        return self._decide(False, (a, source), b, relation, False)

    def withdraw(self, *decision_ids: str, judged: bool = False) -> None:
        """Take decisions back, and with `judged` all that models made. `rows("decisions")` lists them."""
        from okbgraph.operations.decide import withdraw

        withdraw(self._session, decision_ids, judged)

    def import_decisions(self, path: File) -> int:
        """Add the decisions in a table like that of `export decisions`, all or none, and count the new ones."""
        from okbgraph.operations.decide import add_decisions
        from okbgraph.operations.decision_table import read_decision_table

        return add_decisions(self._session, read_decision_table(Path(path)))

    def review(self, limit: int = 20) -> list[Doubt]:
        """The open questions that matter most. Answer one by passing its two ids to `merge` or `split`."""
        from okbgraph.operations.review.queue import doubts

        return doubts(self._session, limit)

    def review_page(self, *, port: int = 0, open_browser: bool = True) -> None:
        """Serve the review page on 127.0.0.1, and print its address, until interrupted. Port 0 is any that is free."""
        from okbgraph.web.server import serve

        serve(self._session, port, open_browser)

    def judge(self, url: str, model: str, *, limit: int = 20) -> JudgeSummary:
        """Let a model on an OpenAI-compatible server answer the top of `review`. Its key is OKBGRAPH_JUDGE_KEY."""
        from okbgraph.operations.review.judge import judge

        return judge(self._session, url, model, limit)

    def forget(self, *, source: str | None = None, load: int | None = None, write_back: bool = False) -> int:
        """Remove a source's or a load's triples and all that followed, or the edges of `write_back`. Counts them."""
        from okbgraph.operations.forget import forget

        return forget(self._session, source, load, write_back)

    def evaluate(self, gold: File | Any) -> Evaluation:
        """Score the store's clusters against gold labels: a file, a data frame, or an iterable of rows."""
        from okbgraph.evaluation.gold import read_gold
        from okbgraph.evaluation.views import evaluate

        return evaluate(read_gold(gold), self.rows("triples"))

    def train(self, gold: File | None = None, *, reset: bool = False) -> None:
        """Fit this store's scorer to gold labels and to the decisions, or `reset` it, and resolve everything."""
        from okbgraph.operations.train import train

        train(self._session, _path(gold), reset)

    def refine(self, ontology: File, labels: File | None = None) -> RefineSummary:
        """Give each fact a belief under an ontology's constraints, and infer the facts that follow."""
        from okbgraph.operations.refine import refine
        from okbgraph.operations.resolve import on_resolved_store

        return on_resolved_store(self._session, lambda: refine(self._session, Path(ontology), _path(labels)))

    def link(self, reference: File) -> LinkSummary:
        """Link phrases to a reference KB, and map predicates to its relations."""
        from okbgraph.operations.link import link
        from okbgraph.operations.resolve import on_resolved_store

        return on_resolved_store(self._session, lambda: link(self._session, Path(reference)))

    def labels(self, choice: str | None = None) -> str:
        """Whether nodes are both `Entity` and `OkbEntity` ("plain") or only the latter ("okb"). A choice switches."""
        from okbgraph.operations.sharing import choose_labels

        return choose_labels(self._session, choice)

    def erase(self, *, dry_run: bool = False) -> Footprint:
        """Remove all of okbgraph's nodes, edges and indexes from the database, without asking, and count them."""
        from okbgraph.operations.sharing import erase_store

        return erase_store(self._session, dry_run)

    def to_networkx(self) -> nx.MultiDiGraph:
        """The canonical graph: entities as nodes, by id, and facts as edges."""
        from okbgraph.formats.writers import to_networkx
        from okbgraph.operations.export import canonical_graph

        return to_networkx(canonical_graph(self._session.reading()))

    def to_py2neo(self, name: str) -> Subgraph:
        """An entity with its phrases, MEMBER_OF and SAME_AS edges. It needs the `py2neo` extra."""
        from okbgraph.operations.naming import two_phrases
        from okbgraph.store.py2neo_cluster import cluster_subgraph

        graph = self._session.reading()
        return cluster_subgraph(graph.endpoint, two_phrases(graph, name, name, None)[0].entity or "")

    def _foreign(
        self, from_graph: bool, labels: Iterable[str], name_property: str | None, write_back: bool = False
    ) -> ForeignGraph | None:
        if from_graph:
            from okbgraph.operations.from_graph import ForeignGraph

            return ForeignGraph(self._session, labels, name_property, write_back)
        if labels or name_property or write_back:
            raise InputError("--label, --name-property and --write-back go with --from-graph.")
        return None

    def _intake(self, sources: tuple[Any, ...], reading: dict[str, Any], foreign: ForeignGraph | None) -> Intake:
        from okbgraph.formats.readers import ReadOptions
        from okbgraph.operations.intake import Intake

        if foreign is None:
            return Intake(sources, ReadOptions(**reading), self._report)
        if sources or ReadOptions(**reading) != ReadOptions():
            raise InputError("--from-graph takes no files, nor their options. Ingest those in a command of their own.")
        return Intake.of(foreign.as_input(), self._report)

    def _decide(self, same: bool, a: tuple[str, str | None], b: str, relation: bool, inverse: bool) -> str:
        from okbgraph.core.clusters.decisions import Decision, Side
        from okbgraph.operations.decide import decide

        return decide(self._session, Decision(same, Side(*a), Side(b), relation, inverse))


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)
