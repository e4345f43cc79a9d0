"""What one resolve works with: the store's settings, made into a method, a threshold and an embedder."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

from okbgraph.core.canopies import Canopy
from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.hints import Hints
from okbgraph.core.report import Report
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder, EmbeddingsUnavailable
from okbgraph.operations.methods import Method, method_named
from okbgraph.operations.session import Session
from okbgraph.store.background import in_background
from okbgraph.store.backlog import read_progress
from okbgraph.store.graph import Graph
from okbgraph.store.settings import Settings, read_decisions, read_settings


@dataclass(frozen=True)
class Run:
    graph: Graph
    report: Report
    workers: Workers
    settings: Settings
    method: Method
    full: bool
    embedder: Embedder | None
    noun_decisions: list[Decision]
    relation_decisions: list[Decision]

    @property
    def threshold(self) -> float:
        return self.method.nouns.threshold if self.settings.threshold is None else self.settings.threshold

    @property
    def hints(self) -> Hints:
        return Hints(self.settings.functions, self.settings.seeds, self.settings.axioms)

    def loading_models(self) -> AbstractContextManager[object]:
        """For while Python waits on the server."""
        return in_background(self.embedder.load) if self.embedder else nullcontext()


def is_incremental(method: Method) -> bool:
    """Whether the method can resolve a neighbourhood without the rest of the store."""
    return method.nouns.incremental and Canopy.OBJECT_WORD not in method.nouns.canopies


def start_run(session: Session, full: bool) -> Run:
    graph = session.graph
    settings, decisions = read_settings(graph), read_decisions(graph)
    method = method_named(settings.method)
    embedder = None
    # Between full resolves, ingests keep to what the last one had, so that the store's scores stay comparable.
    if method.nouns.uses_embeddings and settings.embeddings and (full or read_progress(graph).embedded):
        try:
            embedder = Embedder(session.workers.count)
        except EmbeddingsUnavailable as reason:
            session.report.warn(f"Resolving with the model that needs no embeddings: {reason}")
    elif method.nouns.uses_embeddings:
        session.report.note("Resolving with the model that needs no embeddings.")
    nouns, relations = [d for d in decisions if not d.relation], [d for d in decisions if d.relation]
    return Run(graph, session.report, session.workers, settings, method, full, embedder, nouns, relations)
