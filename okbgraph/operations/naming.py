"""From what a user typed to one phrase or relation, and to the sides of a decision."""

import re
from collections import defaultdict

from okbgraph.core.clusters.decisions import Side
from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.language.nameless import names_nothing
from okbgraph.store import lookup
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph
from okbgraph.store.ids import SPELLING_LENGTH, key_of, spelling_key
from okbgraph.store.relations import StoredRelation, relations_by_id
from okbgraph.store.snapshot import StoredPhrase, TripleCache, phrases_of

_MEANINGS_LISTED = 10
_RELATION_ID = re.compile(f"(relation|inverse):([0-9a-f]{{{SPELLING_LENGTH}}})")
_USE_ID = re.compile(f"([0-9a-f]{{{SPELLING_LENGTH}}}(?:-[0-9a-f]+)?)@([0-9a-f]+)")


def relation_id(name: str, inverse: bool = False) -> str:
    """An id that says by itself that it is a relation phrase's, so that `merge` and `split` need no option."""
    return f"{'inverse' if inverse else 'relation'}:{spelling_key(name)}"


def use_id(phrase_id: str, triple_id: str) -> str:
    """The id of the meaning that a phrase has in one triple."""
    return f"{phrase_id}@{triple_id}"


def is_relation_id(text: str) -> bool:
    return _RELATION_ID.fullmatch(text) is not None


def is_inverse_id(text: str) -> bool:
    return is_relation_id(text) and text.startswith("inverse")


def one_relation(graph: Graph, text: str) -> StoredRelation:
    if by_id := _RELATION_ID.fullmatch(text):
        # A decision covers all the meanings of a phrase, so any of them will do.
        found = relations_by_id(graph, graph.collected("look/relations_by_prefix", prefix=by_id[2]))[:1]
    else:
        found = lookup.relations_named(graph, text)
    if not found:
        raise lookup.not_found(graph, text, "relation phrase", suggest=False)
    meanings = {relation.predicate: relation.signature or "" for relation in found}
    _check_one_meaning(graph, text, meanings, "Give its id.")
    name = read_clusters(graph, filter(None, meanings))[found[0].predicate or ""].name
    return min(found, key=lambda relation: (relation.signature is not None, relation.name != name))


def two_phrases(graph: Graph, a: str, b: str, source: str | None) -> tuple[StoredPhrase, StoredPhrase, int | None]:
    """The phrases meant, and which of the two `source` picks out: the homonym, or else the first that it has."""
    found = [_phrases(graph, a), _phrases(graph, b)]
    picked = None
    if source is not None:
        within = [[phrase for phrase in phrases if lookup.first_use(graph, phrase, source)] for phrases in found]
        if not any(within):
            raise InputError(f"Neither {a!r} nor {b!r} occurs in the source {source!r}.")
        picked = min((side for side in (0, 1) if within[side]), key=lambda side: _is_one_entity(found[side]))
        others = [phrase for phrase in found[1 - picked] if phrase not in within[picked]]
        found[picked] = within[picked]
        if a == b and others:
            found[1 - picked] = [max(others, key=lambda phrase: phrase.triples)]
    return _one_phrase(graph, a, found[0]), _one_phrase(graph, b, found[1]), picked


def side_of(graph: Graph, phrase: StoredPhrase, source: str | None = None) -> Side:
    """How a decision names the phrase, or its use in one source."""
    nameless = names_nothing(phrase.name)
    if source is None and not nameless and not _is_homonym(graph, phrase):
        return Side(phrase.name)
    used_in, triple = lookup.first_use(graph, phrase, source) or (None, None)
    if source is None and triple is not None:
        # One source may have several nodes of this name.
        cache = TripleCache(graph)
        cache.read_by_id([triple])
        return side_in(phrase.name, triple, cache.triples()[triple])
    return Side(phrase.name, used_in, triple if nameless or used_in is None else None, alone=source is not None)


def side_in(name: str, triple_id: str, triple: Triple) -> Side:
    """How a decision names the meaning that a spelling has in a triple: by the source, where that tells it."""
    key = triple.subject_key if triple.subject == name else triple.object_key
    by_triple = triple.source is None or key not in (None, name) or names_nothing(name)
    return Side(name, triple.source, triple_id if by_triple else None)


def side_by_use_id(graph: Graph, text: str, name: str) -> Side | None:
    """None if the text is no `use_id`."""
    if not (use := _USE_ID.fullmatch(text)):
        return None
    cache = TripleCache(graph)
    cache.read_by_id([use[2]])
    triple = cache.triples().get(use[2])
    if triple is None or name not in (triple.subject, triple.object):
        raise InputError(f"No triple with the id {use[2]} has the name {name!r}.")
    return side_in(name, use[2], triple)


def _phrases(graph: Graph, text: str) -> list[StoredPhrase]:
    if (use := _USE_ID.fullmatch(text)) and (found := _phrase_in_triple(graph, key_of(use[1]), use[2])):
        return found
    if found := lookup.phrases_named(graph, text):
        return found
    if lookup.relations_named(graph, text):
        raise InputError(f"{text!r} is a relation phrase: add --relation.")
    raise lookup.not_found(graph, text, "noun phrase")


def _phrase_in_triple(graph: Graph, spelling: str, triple_id: str) -> list[StoredPhrase]:
    """A split may have moved the triple to another phrase of the spelling."""
    cache = TripleCache(graph)
    cache.read_by_id([triple_id])
    return lookup.phrases_by_id(graph, [id_ for id_ in cache.names if key_of(id_) == spelling][:1])


def _is_one_entity(phrases: list[StoredPhrase]) -> bool:
    return len({phrase.entity for phrase in phrases}) == 1


def _is_homonym(graph: Graph, phrase: StoredPhrase) -> bool:
    return len(phrases_of(graph, [key_of(phrase.id)])) > 1


def _one_phrase(graph: Graph, text: str, found: list[StoredPhrase]) -> StoredPhrase:
    """Of an entity's phrases, the one that names it most surely."""
    by_entity = defaultdict(list)
    for phrase in sorted(found, key=lambda phrase: -phrase.triples):
        by_entity[phrase.entity].append(phrase)
    meanings = dict.fromkeys(by_entity, "")
    if len(by_entity) > 1:
        for entity in list(by_entity)[:_MEANINGS_LISTED]:
            source, _ = lookup.first_use(graph, by_entity[entity][0]) or (None, None)
            meanings[entity] = f"as in {source}" if source else ""
    _check_one_meaning(graph, text, meanings, "Give its id, or pick one use with --source.")
    (ranked,) = by_entity.values()
    return next((p for p in ranked if not names_nothing(p.name) and not _is_homonym(graph, p)), ranked[0])


def _check_one_meaning(graph: Graph, text: str, meanings: dict[str | None, str], advice: str) -> None:
    """`meanings` holds each entity's or predicate's id, and a hint at which it is."""
    if None in meanings:
        raise InputError(f"{text!r} is loaded but not resolved yet: run `okbgraph resolve`.")
    if len(meanings) > 1:
        listed = read_clusters(graph, filter(None, list(meanings)[:_MEANINGS_LISTED]))
        lines = [f"  {id_}  {cluster.name!r}  {meanings[id_]}".rstrip() for id_, cluster in listed.items()]
        raise InputError("\n".join([f"{text!r} has {len(meanings):,} meanings. {advice}", *lines]))
