"""A user's vocabulary: entries, each with its aliases and a preferred name."""

import re
from dataclasses import dataclass, field

BY_VOCABULARY = "vocabulary"
"""The `method` of an edge between two names of one entry."""

_NUMBER = re.compile(r"\d+(?:[.,]\d{1,2}(?!\d))?")


@dataclass(frozen=True)
class Vocabulary:
    """The one that a store holds."""

    files: list[str]
    entries: int
    aliases: int
    version: str = field(repr=False)
    """A hash of its content."""

    def __str__(self) -> str:
        return f"{self.entries:,} entries with {self.aliases:,} names, from {', '.join(self.files)}"


@dataclass(frozen=True)
class Listed:
    """What a vocabulary says of the spellings of one task."""

    entries: dict[int, frozenset[str]] = field(default_factory=dict)
    """By the number of each spelling that it lists."""
    preferred: dict[str, str] = field(default_factory=dict)
    """By entry."""


def best_spelled(spelling: str, aliases: list[tuple[str, str]]) -> frozenset[str]:
    """The entries of the aliases, all of which fold as the spelling does. Case counts where it tells CO from Co."""

    def numbers(name: str) -> list[str]:
        return [number for number in _NUMBER.findall(name) if not number.isdigit()]

    # Folding drops the point of 1.5.
    fitting = [(name, entry) for name, entry in aliases if numbers(name) == numbers(spelling)]
    exact = [entry for name, entry in fitting if name == spelling]
    is_symbol = len(spelling) <= 5 and not spelling.islower()
    return frozenset(exact if exact and is_symbol else (entry for _, entry in fitting))
