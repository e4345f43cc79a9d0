"""Finds entities, lays one open, and makes the decisions that take something out of it."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.clusters.identity import StoredCluster
from okbgraph.core.errors import InputError
from okbgraph.core.folding import fold
from okbgraph.core.results import NamedFact
from okbgraph.operations.decide import with_stored_sides
from okbgraph.operations.naming import side_of
from okbgraph.operations.review.cards import Statement, statement
from okbgraph.store import backlog, lookup
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph
from okbgraph.store.ids import ENTITY_MARK
from okbgraph.store.snapshot import StoredPhrase, TripleCache

_MATCHES_READ = 200
_HITS_SHOWN = 25
_SOURCES_SHOWN = 30
_FACTS_SHOWN = 20


class Hit(NamedTuple):
    entity: StoredCluster
    fact: NamedFact | None
    """Its best attested, to tell namesakes apart by."""


class SourceUse(NamedTuple):
    source: str
    triples: int
    example_id: str
    example: Statement


class Spelling(NamedTuple):
    phrase: StoredPhrase
    sources: int
    uses: list[SourceUse]


class SameAs(NamedTuple):
    a: str
    b: str
    score: float
    method: str


class EntityView(NamedTuple):
    entity: StoredCluster
    spellings: list[Spelling]
    """The commonest first."""
    edges: list[SameAs]
    facts: list[NamedFact]


def search(graph: Graph, text: str, besides: str | None = None) -> list[Hit]:
    """The entities with this name or id, then those with names that begin like its words, or else nearly have them."""
    phrases = lookup.phrases_named(graph, text, any_case=True)
    words = re.findall(r"\w{1,100}", text.lower())[:10]
    # The index of names is built by the first resolve.
    if words and backlog.read_progress(graph).threshold is not None:
        for query in (" AND ".join(f"({word} {word}*)" for word in words), " ".join(f"{word}~" for word in words)):
            matches = graph.collected("review/search", search=query, most=_MATCHES_READ)
            phrases += [StoredPhrase(*row) for row in matches]
            if phrases:
                break
    triples: Counter[str] = Counter()
    for phrase in set(phrases):
        if phrase.entity and phrase.entity != besides:
            triples[phrase.entity] += phrase.triples
    exact = {phrase.entity for phrase in phrases if fold(phrase.name) == fold(text)}
    best = sorted(triples, key=lambda id_: (id_ not in exact, -triples[id_], id_))[:_HITS_SHOWN]
    return [Hit(entity, next(iter(_facts(graph, id_, 1)), None)) for id_, entity in read_clusters(graph, best).items()]


def entity_view(graph: Graph, id_: str) -> EntityView:
    """By a present or former id."""
    present = lookup.present_id(graph, id_, ENTITY_MARK) or ""
    entity = read_clusters(graph, [present]).get(present)
    if entity is None:
        raise InputError(f"There is no entity with the id {id_!r}.")
    phrases = sorted(lookup.phrases_named(graph, present), key=lambda phrase: -phrase.triples)
    ids = [phrase.id for phrase in phrases]
    sources = {row[0]: row[1:] for row in graph.collected("review/sources_of_phrases", ids=ids, most=_SOURCES_SHOWN)}
    cache = TripleCache(graph)
    cache.read_by_id({example for _, uses in sources.values() for *_, example in uses})
    triples = cache.triples()
    spellings = []
    for phrase in phrases:
        count, uses = sources.get(phrase.id, (0, []))
        shown = [SourceUse(s, n, t, statement(triples[t], [phrase.name])) for s, n, t in uses if t in triples]
        spellings.append(Spelling(phrase, count, shown))
    return EntityView(entity, spellings, _edges(graph, ids), _facts(graph, present, _FACTS_SHOWN))


def merging(graph: Graph, entity_id: str, other_id: str) -> list[Decision]:
    return [with_stored_sides(graph, Decision(True, Side(entity_id), Side(other_id)))]


def taking_out(graph: Graph, phrase_id: str, source: str | None) -> list[Decision]:
    """Part a phrase's use in one source from its other uses, or the whole phrase from the rest of its entity."""
    found = lookup.phrases_by_id(graph, [phrase_id])
    if not found or found[0].entity is None:
        raise InputError("That spelling has changed since the page was loaded. Nothing was stored.")
    (phrase,) = found
    if source is not None:
        return [with_stored_sides(graph, Decision(False, Side(phrase.id, source), Side(phrase.id)))]
    members = {member.id: member for member in lookup.phrases_named(graph, phrase.entity or "")}
    ends = [(edge.a, edge.b) for edge in _edges(graph, list(members)) if phrase.id in (edge.a, edge.b)]
    neighbours = sorted((members[b if a == phrase.id else a] for a, b in ends), key=lambda member: -member.triples)
    if not neighbours:
        raise InputError(f"{phrase.name!r} is the entity's only spelling.")
    sides = [side_of(graph, neighbour) for neighbour in neighbours]
    # The spellings that it held together stay together.
    return [Decision(False, side_of(graph, phrase), sides[0]), *(Decision(True, a, b) for a, b in pairwise(sides))]


def taking_out_use(graph: Graph, phrase_id: str, triple_id: str) -> list[Decision]:
    """In the source of a triple. A form would change the line breaks in the source's own name."""
    cache = TripleCache(graph)
    cache.read_by_id([triple_id])
    triple = cache.triples().get(triple_id)
    if triple is None or triple.source is None:
        raise InputError("That triple has gone since the page was loaded. Nothing was stored.")
    return taking_out(graph, phrase_id, triple.source)


def _edges(graph: Graph, phrase_ids: list[str]) -> list[SameAs]:
    known = set(phrase_ids)
    return [SameAs(*row) for row in graph.collected("read/same_as", ids=phrase_ids) if row[1] in known]


def _facts(graph: Graph, entity_id: str, most: int) -> list[NamedFact]:
    return [NamedFact(*row) for row in graph.collected("look/facts_of_entity", id=entity_id, most=most)]
