"""One extracted statement, as readers yield it and the store keeps it."""

from collections.abc import Iterable, Mapping
from hashlib import blake2b
from typing import NamedTuple


def digest(*parts: str, size: int = 10) -> str:
    """A stable hexadecimal hash of `size` bytes. Stored ids depend on it."""
    text = "".join([f"{len(part)}:{part}" for part in parts])
    return blake2b(text.encode("utf-8", "surrogatepass"), digest_size=size).hexdigest()


class Triple(NamedTuple):
    """A statement and where it came from. A missing value is None, never an empty string."""

    subject: str
    relation: str
    object: str
    source: str | None = None
    sentence: str | None = None
    context: str | None = None
    extractor: str | None = None
    subject_type: str | None = None
    object_type: str | None = None
    confidence: float | None = None
    subject_key: str | None = None
    """The input's own id for the node, if it has one. One key is one thing in every source."""
    object_key: str | None = None

    @property
    def id(self) -> str:
        """A hash of everything but the confidence and the keys."""
        return digest(*[text or "" for text in self[:9]])


NodeKeys = tuple[str | None, str | None]
"""Of a triple's subject and object."""


def node_keys(triple: Triple) -> NodeKeys:
    return triple.subject_key, triple.object_key


def twin_id(triple: Triple) -> str:
    """The id of a triple whose own is taken by one that says the same of other nodes."""
    return digest(triple.id, triple.subject_key or "", triple.object_key or "")


def identify(triples: Iterable[Triple], stored: Mapping[str, NodeKeys]) -> dict[str, Triple]:
    """The distinct triples by the ids to store them under, each with its highest confidence and all its known keys.

    `stored` has the keys of the stored triples, by id. A missing key agrees with any, so a triple that was loaded
    without keys is the same triple when it comes again with them.
    """
    found: dict[str, Triple] = {}
    # Of several twins, the same one gets the plain id in whatever order they come.
    for triple in sorted(triples, key=_fullest_keys_first):
        id_ = triple.id
        keys = node_keys(found[id_]) if id_ in found else stored.get(id_)
        if triple.subject_key or triple.object_key:
            twin = twin_id(triple)
            if twin in stored or (keys and not all(map(_agree, keys, node_keys(triple)))):
                id_, keys = twin, None
        if keys and any(keys):
            triple = triple._replace(subject_key=keys[0] or triple.subject_key, object_key=keys[1] or triple.object_key)
        if id_ in found and not is_higher(triple.confidence, found[id_].confidence):
            triple = triple._replace(confidence=found[id_].confidence)
        found[id_] = triple
    return found


def is_higher(confidence: float | None, other: float | None) -> bool:
    return confidence is not None and (other is None or confidence > other)


def _agree(key: str | None, other: str | None) -> bool:
    return key is None or other is None or key == other


def _fullest_keys_first(triple: Triple) -> tuple[bool, str, str]:
    return not (triple.subject_key and triple.object_key), triple.subject_key or "", triple.object_key or ""
