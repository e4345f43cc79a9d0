"""The ids of phrases and relations, and the stored form of canopy keys.

A phrase's id is the hash of its loose spelling (8 characters), that of its exact spelling (14), and for a further
meaning a suffix. So one index on the id finds a meaning, a spelling, a name in any case, or a page of the store.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from zlib import crc32

from okbgraph.core.folding import fold
from okbgraph.core.triple import digest
from okbgraph.language.nameless import names_nothing

FOLD_LENGTH = 8
SPELLING_LENGTH = 22
ENTITY_MARK = "e"
PREDICATE_MARK = "p"
HEX = "0123456789abcdef"

Scope = tuple[str, ...]
NameKeys = Callable[[Sequence[str]], list[list[str]]]
"""Gives the keys that put each name into canopies."""
PhraseRow = tuple[str, str, str | None]
"""Id, name and canopy keys."""


def fold_key(name: str) -> str:
    return digest(fold(name), size=FOLD_LENGTH // 2)


def spelling_key(name: str, scope: Iterable[str] = ()) -> str:
    """The id of a spelling's first phrase or relation. Each scope of a pronoun counts as a spelling of its own."""
    return fold_key(name) + digest(name, *scope, size=(SPELLING_LENGTH - FOLD_LENGTH) // 2)


def mention_scope(source: str | None, sentence: str | None, triple_id: str, key: str | None, nameless: bool) -> Scope:
    """What tells one mention of a spelling from the others: `find_mentions` for a single triple."""
    if key is not None:
        return source or "", "", "", key
    if source is not None and not nameless:
        return source, "", ""
    return source or "", sentence or "", triple_id if sentence is None else ""


def key_of(phrase_id: str) -> str:
    return phrase_id[:SPELLING_LENGTH]


def meaning_id(key: str, *what: str) -> str:
    return f"{key}-{digest(*what, size=6)}"


def cluster_id(mark: str, member_id: str, epoch: int) -> str:
    """A new entity's or predicate's id. The epoch grows with every resolve, so a retired id is never made again.

    It begins like its member's id, so that clusters written in the order of their ids keep to one part of each index.
    """
    return mark + member_id[:4] + digest(member_id, str(epoch), size=6)


@lru_cache(10_000)
def index_hash(text: str | None) -> int | None:
    """What stands for a source or a node's key in a range index, which refuses long texts."""
    return None if text is None else int(digest(text, size=7), 16)


def stored_name_keys(names: Sequence[str], name_keys: NameKeys) -> list[str | None]:
    """The value of `okb_keys` on a spelling's first phrase. Further meanings bear '', and nameless phrases nothing."""
    found = zip(names, name_keys(names), strict=True)
    return [None if names_nothing(name) else " ".join(map(key_token, keys)) for name, keys in found]


def first_phrases(name_keys: NameKeys, names: list[str]) -> list[PhraseRow]:
    """Of these spellings. Workers run this, and need not import the driver for it."""
    return list(zip(map(spelling_key, names), names, stored_name_keys(names, name_keys), strict=True))


def key_token(key: str) -> str:
    """A canopy key as a short word for the full-text index. A rare collision only adds a candidate."""
    return f"{crc32(key.encode()):08x}"
