"""From what a user typed to one phrase or relation, and to the sides of a decision."""

from collections import defaultdict

from okbgraph.core.clusters.decisions import Side
from okbgraph.core.errors import InputError
from okbgraph.language.nameless import names_nothing
from okbgraph.store import lookup
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph
from okbgraph.store.ids import key_of
from okbgraph.store.relations import StoredRelation
from okbgraph.store.snapshot import StoredPhrase, phrases_of

_MEANINGS_LISTED = 10


def one_relation(graph: Graph, text: str) -> StoredRelation:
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
    return Side(phrase.name, used_in, triple if nameless or used_in is None else None, alone=source is not None)


def _phrases(graph: Graph, text: str) -> list[StoredPhrase]:
    if found := lookup.phrases_named(graph, text):
        return found
    if lookup.relations_named(graph, text):
        raise InputError(f"{text!r} is a relation phrase: add --relation.")
    raise lookup.not_found(graph, text, "noun phrase")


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
