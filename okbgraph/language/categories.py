"""Tells the triples that put a thing in a category from those that relate two things."""

import re

_PREFIX = re.compile(r"^(?:concept:|https?://\S*[#/])")
_GAPS = re.compile(r"[\s_-]+")
_CATEGORY_RELATIONS = frozenset(
    {"a", "isa", "isan", "generalization", "generalizations", "rdf:type", "rdftype", "type", "hastype"}
    | {"instanceof", "isinstanceof", "isaninstanceof"}
)


def is_category_relation(phrase: str) -> bool:
    """Whether the object of this relation phrase is a category of its subject: `is a`, `rdf:type` and the like."""
    return _GAPS.sub("", _PREFIX.sub("", phrase.strip("<> ").casefold())) in _CATEGORY_RELATIONS
