"""The stored doubts as questions about the store as it is now."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.clusters.questions import Member, Question, open_questions
from okbgraph.core.results import Doubt, Example
from okbgraph.operations.naming import relation_id, side_in, side_of, use_id
from okbgraph.operations.review.examples import triples_of
from okbgraph.operations.session import Session
from okbgraph.store.doubts import read_doubts
from okbgraph.store.graph import Graph
from okbgraph.store.ids import key_of, spelling_key
from okbgraph.store.relations import read_relation_doubts, relations_by_id
from okbgraph.store.settings import read_decisions
from okbgraph.store.snapshot import StoredPhrase, TripleCache, phrases_of

_TRIPLES_SHOWN = 4


class Queue(NamedTuple):
    """All that a resolve left to ask, answered or not."""

    questions: list[Question]
    predicates: dict[str, str]
    """By relation phrase."""

    def open(self, decisions: Iterable[Decision]) -> list[Question]:
        return open_questions(self.questions, decisions, self.predicates)


def read_queue(graph: Graph) -> Queue:
    relations = _relation_queue(graph)
    return Queue([*_noun_questions(graph), *relations.questions], relations.predicates)


def doubts(session: Session, limit: int) -> list[Doubt]:
    graph = session.reading()
    return [_doubt(graph, question) for question in read_queue(graph).open(read_decisions(graph))[: max(limit, 0)]]


def _doubt(graph: Graph, question: Question) -> Doubt:
    def example(member: Member, inverse: bool) -> Example:
        if question.relation:
            id_ = relation_id(member.side.name, inverse)
        else:
            id_ = use_id(member.id, member.triple) if question.kind == "homonym" and member.triple else member.id
        return Example(id_, member.side.name, triples_of(graph, question, member, _TRIPLES_SHOWN))

    a, b = example(question.a, False), example(question.b, question.inverse)
    return Doubt(a, b, question.score, question.together, question.kind, question.facts, question.inverse)


def _noun_questions(graph: Graph) -> Iterator[Question]:
    stored = read_doubts(graph)
    phrases = {p.id: p for p in phrases_of(graph, {key_of(id_) for doubt in stored for id_ in (doubt.a, doubt.b)})}
    meanings = Counter(map(key_of, phrases))
    ends = [((d.a, d.a_triple, d.a == d.b), (d.b, d.b_triple, d.a == d.b)) for d in stored]
    cache = TripleCache(graph)
    cache.read_by_id({t for pair in ends for id_, t, within in pair if t and (within or meanings[key_of(id_)] > 1)})
    triples = cache.triples()

    def member(id_: str, triple: str | None, within: bool) -> Member | None:
        """None if the phrase or the triple has gone, or waits for a resolve."""
        phrase: StoredPhrase | None = phrases.get(id_)
        if phrase is None or phrase.entity is None:
            return None
        if not within and meanings[key_of(id_)] == 1:
            return Member(Side(phrase.name), id_, phrase.entity)
        if triple is None:
            return Member(side_of(graph, phrase), id_, phrase.entity)
        if triple not in triples or id_ not in cache.rows[triple][1:3]:
            return None
        return Member(side_in(phrase.name, triple, triples[triple]), id_, phrase.entity, triple)

    for doubt, (first, second) in zip(stored, ends, strict=True):
        if (a := member(*first)) and (b := member(*second)):
            yield Question(a, b, doubt.score, doubt.facts)


def _relation_queue(graph: Graph) -> Queue:
    stored = read_relation_doubts(graph)
    prefixes = sorted({spelling_key(name) for row in stored for name in row[:2]})
    relations = relations_by_id(graph, set(graph.collected("read/relation_ids_near", forms=[], prefixes=prefixes)))
    triples = {relation.id: sum(count for _, count in relation.counted_uses()) for relation in relations}
    # A phrase with several meanings is asked about in its commonest.
    members = {
        relation.name: Member(Side(relation.name), relation.id, relation.predicate)
        for relation in sorted(relations, key=lambda relation: triples[relation.id])
        if relation.predicate
    }
    form = {relation.id: (relation.predicate, relation.form) for relation in relations}
    size: Counter[object] = Counter()
    for relation in relations:
        size.update(dict.fromkeys((relation.predicate, form[relation.id]), triples[relation.id]))
    questions = []
    for first, second, inverse, score in stored:
        if (a := members.get(first)) and (b := members.get(second)):
            # A split takes the other forms of a phrase along.
            sizes = [size[form[m.id] if a.cluster == b.cluster else m.cluster] for m in (a, b)]
            questions.append(Question(a, b, score, min(sizes), True, bool(inverse)))
    return Queue(questions, {name: member.cluster for name, member in members.items()})
