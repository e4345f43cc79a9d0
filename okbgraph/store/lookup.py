"""Finds phrases, relations, entities and predicates by what a user typed."""

import re
from collections.abc import Sequence
from typing import TypeVar

from okbgraph.core.clusters.decisions import Side
from okbgraph.core.errors import InputError
from okbgraph.core.folding import fold
from okbgraph.store import backlog, vocabulary
from okbgraph.store.clusters import read_clusters
from okbgraph.store.graph import Graph
from okbgraph.store.ids import ENTITY_MARK, PREDICATE_MARK, SPELLING_LENGTH, fold_key, key_of, spelling_key
from okbgraph.store.relations import StoredRelation, relations_by_id
from okbgraph.store.settings import read_settings
from okbgraph.store.snapshot import StoredPhrase, TripleCache, phrases_of

Named = TypeVar("Named", StoredPhrase, StoredRelation)

_PHRASE_ID = re.compile(f"[0-9a-f]{{{SPELLING_LENGTH}}}(-[0-9a-f]+)?")
_SUGGESTIONS = 5


def is_phrase_id(text: str) -> bool:
    return _PHRASE_ID.fullmatch(text) is not None


def present_id(graph: Graph, text: str, mark: str) -> str | None:
    """The entity or predicate whose id this is, or was."""
    found = graph.collected("look/cluster_id", id=text) if re.fullmatch(mark + "[0-9a-f]{16}", text) else []
    return found[0] if found else None


def phrases_named(graph: Graph, text: str, any_case: bool = False) -> list[StoredPhrase]:
    """By an entity's id, a phrase's id, or a name."""
    if entity := present_id(graph, text, ENTITY_MARK):
        return phrases_by_id(graph, graph.collected("read/members", ids=[entity]))
    by_id = phrases_by_id(graph, [text]) if is_phrase_id(text) else []
    return by_id or _spelled(text, phrases_of(graph, [fold_key(text)]), any_case) or _of_preferred_name(graph, text)


def _of_preferred_name(graph: Graph, text: str) -> list[StoredPhrase]:
    """A phrase of each entity that the vocabulary names so, though no triple does."""
    held = read_settings(graph).vocabulary
    phrases = phrases_of(graph, vocabulary.mates(graph, held.version, [fold_key(text)])) if held else []
    largest = {p.entity: p for p in sorted(phrases, key=lambda phrase: phrase.triples) if p.entity}
    return [largest[id_] for id_, entity in read_clusters(graph, largest).items() if fold(entity.name) == fold(text)]


def relations_named(graph: Graph, text: str, any_case: bool = False) -> list[StoredRelation]:
    """By a predicate's id, or a name."""
    if predicate := present_id(graph, text, PREDICATE_MARK):
        return relations_by_id(graph, graph.collected("look/relations_of_predicate", id=predicate))
    found = relations_by_id(graph, graph.collected("look/relations_by_prefix", prefix=fold_key(text)))
    return _spelled(text, found, any_case)


def phrases_by_id(graph: Graph, ids: Sequence[str]) -> list[StoredPhrase]:
    wanted = set(ids)
    return sorted(phrase for phrase in phrases_of(graph, set(map(key_of, ids))) if phrase.id in wanted)


def first_use(graph: Graph, phrase: StoredPhrase, source: str | None = None) -> tuple[str | None, str] | None:
    """The source and id of a phrase's first triple, within one source if that is given."""
    rows = graph.read("look/first_use", id=phrase.id, source=source)
    return (rows[0][0], rows[0][1]) if rows else None


def keys_of_side(graph: Graph, side: Side) -> list[str]:
    """The keys of the spellings that one side of a decision names."""
    if side.triple is None:
        return [spelling_key(side.name)]
    cache = TripleCache(graph)
    cache.read_by_id([side.triple])
    return [key_of(id_) for id_, name in cache.names.items() if name == side.name]


def not_found(graph: Graph, text: str, what: str, suggest: bool = True) -> InputError:
    near = _near_names(graph, text) if suggest else []
    return InputError(f"No {what} is called {text!r}." + (f" Near it: {', '.join(map(repr, near))}." if near else ""))


def _near_names(graph: Graph, text: str) -> list[str]:
    from rapidfuzz import fuzz, process, utils

    words = re.findall(r"\w{1,100}", text.lower())[:10]
    # The index of names is built by the first resolve.
    if not words or backlog.read_progress(graph).threshold is None:
        return []
    search = " ".join(f"{word} {word}~{1 if len(word) < 6 else 2}" for word in words)
    names = sorted(graph.collected("look/near_names", search=search, most=300))
    ranked = process.extract(
        text, names, scorer=fuzz.token_sort_ratio, processor=utils.default_process, limit=_SUGGESTIONS
    )
    return [name for name, _, _ in ranked]


def _spelled(text: str, found: list[Named], any_case: bool) -> list[Named]:
    """Those spelled exactly so; or else in another case; or else with other accents, spacing or article."""
    for same in (str.casefold, fold) if any_case else (str, str.casefold, fold):
        if matches := sorted(item for item in found if same(item.name) == same(text)):
            return matches
    return []
