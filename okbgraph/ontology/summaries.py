"""What `refine` and `link` report."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RefineSummary:
    facts: int
    accepted: int
    inferred: int
    ground_rules: int
    threshold: float
    labels: int
    """The labels that matched a triple, from which weights and threshold were learned."""

    def __str__(self) -> str:
        learned = f", learned from {self.labels:,} labels" if self.labels else ""
        return (
            f"Accepted {self.accepted:,} of {self.facts:,} facts and inferred {self.inferred:,} more "
            f"({self.ground_rules:,} ground rules; threshold {self.threshold:.3f}{learned})."
        )


@dataclass(frozen=True)
class LinkSummary:
    phrases: int
    linked: int
    references: int
    predicates: int
    """The predicates that were mapped to a relation of the reference."""

    def __str__(self) -> str:
        return (
            f"Linked {self.linked:,} of {self.phrases:,} phrases to {self.references:,} references "
            f"and mapped {self.predicates:,} predicates."
        )
