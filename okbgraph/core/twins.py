"""Which triples are the same one. Twins say the same in the same words of different nodes, and each needs an id."""

from collections.abc import Iterable, Mapping

from okbgraph.core.local_keys import own_id
from okbgraph.core.triple import Triple, digest

NodeKeys = tuple[str | None, str | None]
"""Of a triple's subject and object."""


def node_keys(triple: Triple) -> NodeKeys:
    return triple.subject_key, triple.object_key


def twin_id(triple: Triple) -> str:
    """The id of a triple whose own is taken by one that says the same of other nodes."""
    return digest(triple.id, *(own_id(key or "") for key in node_keys(triple)))


def identify(triples: Iterable[Triple], stored: Mapping[str, NodeKeys]) -> dict[str, Triple]:
    """The distinct triples by the ids to store them under, each with its highest confidence and all its known keys.

    `stored` has the keys of the stored triples, by id. A missing key agrees with any, so a triple that was loaded
    without keys is the same triple when it comes again with them.
    """
    found: dict[str, Triple] = {}

    def keys_at(id_: str) -> NodeKeys | None:
        return node_keys(found[id_]) if id_ in found else stored.get(id_)

    # Of several twins, the same one gets the plain id in whatever order they come.
    for triple in sorted(triples, key=_fullest_keys_first):
        id_ = triple.id
        keys = keys_at(id_)
        if triple.subject_key or triple.object_key:
            twin = twin_id(triple)
            if twin in stored or (keys and not all(map(_agree, keys, node_keys(triple)))):
                id_, keys = twin, keys_at(twin)
        if keys and any(keys):
            triple = triple._replace(subject_key=keys[0] or triple.subject_key, object_key=keys[1] or triple.object_key)
        if id_ in found and not is_higher(triple.confidence, found[id_].confidence):
            triple = triple._replace(confidence=found[id_].confidence)
        found[id_] = triple
    return found


def is_higher(confidence: float | None, other: float | None) -> bool:
    return confidence is not None and (other is None or confidence > other)


def _agree(key: str | None, other: str | None) -> bool:
    """A file that is edited at its top gives its local ids another suffix, and still holds the same triples."""
    return key is None or other is None or own_id(key) == own_id(other)


def _fullest_keys_first(triple: Triple) -> tuple[bool, str, str]:
    return not (triple.subject_key and triple.object_key), triple.subject_key or "", triple.object_key or ""
