"""The kinds of canopy: groups of spellings that Cypher finds, and within which pairs are compared."""

from enum import Enum

CANOPY_CAP = 50
"""A canopy with more spellings than this is dropped, so that no common word makes the work quadratic."""
DOCUMENT_CAP = 1000
"""A source with more triples than this is no document, and has no canopies."""


class Canopy(Enum):
    """What the spellings of a canopy have in common."""

    NAME = "name"
    """One of their `name_keys`."""
    NEIGHBOUR = "neighbour"
    """An object, or a subject, up to `fold`."""
    DOCUMENT = "document"
    """A source, and either a name key or their first letter."""
    OBJECT_WORD = "object_word"
    """A name key of one of their objects: the paper's object expansion."""
