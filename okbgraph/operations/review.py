"""The pairs that a resolve was least sure of."""

from okbgraph.core.results import Doubt, Example
from okbgraph.operations.session import Session
from okbgraph.store import state
from okbgraph.store.graph import Graph
from okbgraph.store.lookup import phrases_by_id
from okbgraph.store.settings import read_decisions
from okbgraph.store.snapshot import StoredPhrase, TripleCache

_TRIPLES_SHOWN = 4


def doubts(session: Session, limit: int) -> list[Doubt]:
    graph = session.reading()
    stored = state.document(graph, "doubts", [])
    phrases = {phrase.id: phrase for phrase in phrases_by_id(graph, [id_ for doubt in stored for id_ in doubt[:2]])}
    settled = {frozenset((d.a.name, d.b.name)) for d in read_decisions(graph) if not d.relation}
    asked = set()
    found: list[Doubt] = []
    for first, second, score in stored:
        a, b = phrases.get(first), phrases.get(second)
        if len(found) >= limit or not (a and b and a.entity and b.entity):
            continue
        # One question settles a pair of entities; within one entity, each pair of names is its own question.
        question = frozenset((a.entity, b.entity) if a.entity != b.entity else (a.id, b.id))
        if frozenset((a.name, b.name)) not in settled and question not in asked:
            asked.add(question)
            found.append(Doubt(_example(graph, a), _example(graph, b), score, a.entity == b.entity))
    return found


def _example(graph: Graph, phrase: StoredPhrase) -> Example:
    cache = TripleCache(graph)
    cache.read_of([phrase.id], _TRIPLES_SHOWN)
    return Example(phrase.id, phrase.name, list(cache.triples().values()))
