"""The few triples by which to judge one side of a question."""

from collections import Counter
from collections.abc import Sequence

from okbgraph.core.clusters.questions import Member, Question
from okbgraph.core.triple import Triple
from okbgraph.store.graph import Graph
from okbgraph.store.snapshot import TripleCache

_CHOSEN_FROM = 40


def triples_of(graph: Graph, question: Question, member: Member, most: int, mates: Sequence[str] = ()) -> list[Triple]:
    """Its own, then those of the phrases `mates`. Where both sides are one phrase, only the use that is asked about."""
    within_phrase = question.a.id == question.b.id
    if question.relation:
        ids = graph.collected("review/triples_of_relation", id=member.id, most=_CHOSEN_FROM)
    elif within_phrase and member.side.triple:
        ids = []
    else:
        source = member.side.source if within_phrase else None
        ids = graph.collected("review/triples_of_phrases", ids=[member.id, *mates], source=source, most=_CHOSEN_FROM)
    cache = TripleCache(graph)
    cache.read_by_id([*ids, member.triple] if member.triple else ids)
    triples = cache.triples()
    order = sorted(triples, key=lambda id_: (id_ != member.triple, member.id not in cache.rows[id_][1:4], id_))
    return _varied([triples[id_] for id_ in order])[:most]


def _varied(triples: list[Triple]) -> list[Triple]:
    """Repeats of a statement go last, and repeats of a sentence before them."""
    seen: Counter[object] = Counter()
    repeats = []
    for triple in triples:
        statement, sentence = triple[:3], triple.sentence or triple
        repeats.append((seen[statement], seen[sentence]))
        seen.update((statement, sentence))
    return [triples[at] for at in sorted(range(len(triples)), key=repeats.__getitem__)]
