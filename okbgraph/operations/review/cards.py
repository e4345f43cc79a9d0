"""Both sides of a question, as a person or a judge needs to see them."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

import networkx as nx

from okbgraph.core.clusters.questions import Member, Question
from okbgraph.core.triple import Triple
from okbgraph.operations.review.examples import triples_of
from okbgraph.store import lookup
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph

_TRIPLES_SHOWN = 4
_CHARACTERS_AROUND = 130


class Span(NamedTuple):
    text: str
    marked: bool = False


class Statement(NamedTuple):
    """A triple and its sentence, with the name in question marked."""

    parts: tuple[Span, Span, Span]
    sentence: list[Span]
    source: str | None


class Card(NamedTuple):
    member: Member
    spellings: list[str]
    """The others that go with this side."""
    types: list[str]
    statements: list[Statement]


def cards_of(graph: Graph, question: Question) -> tuple[Card, Card]:
    return _card(graph, question, question.a, question.b), _card(graph, question, question.b, question.a)


def statement(triple: Triple, names: Collection[str], relation: bool = False) -> Statement:
    subject, middle, object_ = (
        Span(text, text in names and relation == (at == 1)) for at, text in enumerate(triple[:3])
    )
    name = next((part.text for part in (subject, middle, object_) if part.marked), "")
    return Statement((subject, middle, object_), _excerpt(triple.sentence or triple.context or "", name), triple.source)


def _card(graph: Graph, question: Question, member: Member, other: Member) -> Card:
    name = member.side.name
    if question.relation:
        mates = {}
        predicate = None if question.together else read_clusters(graph, [member.cluster]).get(member.cluster)
        spellings = predicate.aliases if predicate else []
    else:
        mates = _mates(graph, member, other)
        spellings = list(mates.values())
    triples = triples_of(graph, question, member, _TRIPLES_SHOWN, list(mates))
    statements = [
        statement(triple, [name] if name in triple[:3] else spellings, question.relation) for triple in triples
    ]
    types = Counter(
        type_
        for triple, shown in zip(triples, statements, strict=True)
        for type_, part in zip((triple.subject_type, triple.object_type), shown.parts[::2], strict=True)
        if type_ and part.marked
    )
    return Card(member, [text for text in dict.fromkeys(spellings) if text != name], list(types), statements)


def _mates(graph: Graph, member: Member, other: Member) -> dict[str, str]:
    """The names of the phrases that would stay with this one if the answer were `different`, by id."""
    if member.id == other.id:
        return {}
    phrases = sorted(lookup.phrases_named(graph, member.cluster), key=lambda phrase: -phrase.triples)
    staying = {phrase.id for phrase in phrases}
    if {member.id, other.id} <= staying:
        tree = nx.Graph((a, b, {"score": score}) for a, b, score, _ in graph.collected("read/same_as", ids=[*staying]))
        tree.add_nodes_from(staying)
        if nx.has_path(tree, member.id, other.id):
            path = nx.utils.pairwise(nx.shortest_path(tree, member.id, other.id))
            tree.remove_edge(*min(path, key=lambda edge: tree.edges[edge]["score"]))
        staying = nx.node_connected_component(tree, member.id)
    return {phrase.id: phrase.name for phrase in phrases if phrase.id in staying and phrase.id != member.id}


def _excerpt(sentence: str, name: str) -> list[Span]:
    """The words around the name's first occurrence. One as a whole word is preferred to one inside another."""
    text = re.escape(name)
    patterns = (re.compile(rf"(?<!\w){text}(?!\w)"), re.compile(rf"(?i)(?<!\w){text}(?!\w)"), re.compile(f"(?i){text}"))
    pattern, first = next(((p, found) for p in patterns if name and (found := p.search(sentence))), (None, None))
    start, end = first.span() if first else (0, _CHARACTERS_AROUND)
    left = sentence.find(" ", start - _CHARACTERS_AROUND, start) + 1 if start > _CHARACTERS_AROUND else 0
    left = max(left, start - _CHARACTERS_AROUND)
    right = end + _CHARACTERS_AROUND
    if right < len(sentence) and (space := sentence.rfind(" ", end, right)) > 0:
        right = space
    excerpt = ("… " if left else "") + sentence[left:right] + (" …" if right < len(sentence) else "")
    return [span for span in _marked(excerpt, pattern) if span.text]


def _marked(text: str, pattern: re.Pattern[str] | None) -> Iterator[Span]:
    done = 0
    for found in pattern.finditer(text) if pattern else ():
        yield from (Span(text[done : found.start()]), Span(found[0], True))
        done = found.end()
    yield Span(text[done:])
