"""Background knowledge for the methods."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Hints:
    """Background knowledge that the user gave. The store keeps it with its settings."""

    functions: list[str] = field(default_factory=list)
    """Relation phrases with one object per subject."""
    seeds: list[tuple[str, str, bool]] = field(default_factory=list)
    """Two spellings, and whether they mean the same."""
    axioms: list[tuple[str, str, str]] = field(default_factory=list)
    """Rows (axiom, left, right) of an ontology: subclass, disjoint, domain, range, functional and so on."""
