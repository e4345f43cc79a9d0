"""One extracted statement, as readers yield it and the store keeps it."""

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
