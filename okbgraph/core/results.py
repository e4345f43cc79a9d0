"""What the Python API returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from okbgraph.core.report import counted
from okbgraph.core.triple import Triple

if TYPE_CHECKING:
    from okbgraph.formats.readers import Rejected


@dataclass(frozen=True)
class Totals:
    triples: int = 0
    phrases: int = 0
    entities: int = 0
    relations: int = 0
    predicates: int = 0

    def __str__(self) -> str:
        return (
            f"{counted(self.triples, 'triple')}; "
            f"{counted(self.phrases, 'noun phrase')} in {counted(self.entities, 'entity')}; "
            f"{counted(self.relations, 'relation phrase')} in {counted(self.predicates, 'predicate')}"
        )


@dataclass(frozen=True)
class Load:
    """One `ingest` that changed the store."""

    number: int
    inputs: str
    started: str
    triples: int
    """Those that it added, and that have not been forgotten."""
    finished: bool


def describe(rejected: "Rejected") -> str:
    line = f", line {rejected.line}" if rejected.line else ""
    return f"{rejected.file}{line}: {rejected.reason}" + (f": {rejected.text}" if rejected.text else "")


@dataclass(frozen=True)
class IngestSummary:
    read: int
    added: int
    rejected: int
    rejections: "list[Rejected]"
    """The first 10,000 rows that were no triples."""
    load: int | None
    """For `forget`. None if the store did not change."""
    totals: Totals
    merges: list[list[str]] = field(default_factory=list)
    """The aliases of a few entities that the new triples use most."""


@dataclass(frozen=True)
class Preview:
    """How one input was understood."""

    name: str
    format: str
    understood: str
    triples: int
    first: list[Triple]
    rejections: "list[Rejected]"


@dataclass(frozen=True)
class Status:
    store: str
    format_version: int | None = None
    """None until something has been written."""
    triples: int = 0
    phrases: int = 0
    entities: int = 0
    relations: int = 0
    predicates: int = 0
    facts: int = 0
    pending: bool = False
    """`resolve` has work to do."""
    method: str = "default"
    threshold: float | None = None
    model: str = "built-in"
    embeddings: bool = True
    use_links: bool = False
    decisions: int = 0
    loads: list[Load] = field(default_factory=list)
    lexicon: bool = True
    vocabulary: str | None = None
    """Its size and files."""


@dataclass(frozen=True)
class Footprint:
    """What `erase` removes."""

    store: str
    nodes: int
    outside_edges: int
    """Between those nodes and others, which stay."""
    indexes: int

    def __str__(self) -> str:
        outside = f" ({self.outside_edges:,} to other nodes, which stay)" if self.outside_edges else ""
        return f"{counted(self.nodes, 'node')} with their edges{outside} and {self.indexes:,} indexes"


class QueryResult(list[dict[str, Any]]):
    """Rows by column name. `columns` is there even when no row is."""

    def __init__(self, columns: list[str], rows: Iterable[dict[str, Any]]) -> None:
        super().__init__(rows)
        self.columns = columns


class NamedFact(NamedTuple):
    subject: str
    predicate: str
    object: str
    triples: int
    sources: int
    belief: float | None
    lowered_by: str | None


@dataclass(frozen=True)
class Meaning:
    """An entity or a predicate that a name stands for."""

    kind: str
    """`entity` or `predicate`."""
    id: str
    name: str
    aliases: list[str]
    former_ids: list[str]
    triples: int
    sources: list[str]
    """A few in which the name asked for has this meaning."""
    facts: list[NamedFact]


@dataclass(frozen=True)
class Edge:
    """A SAME_AS or EQUIV_REL edge, or a pair that has none, with the evidence on it."""

    a: str
    b: str
    score: float | None
    method: str
    evidence: dict[str, float] = field(default_factory=dict)
    veto: str | None = None


@dataclass(frozen=True)
class Explanation:
    a: str
    b: str
    together: bool
    reason: str
    edges: list[Edge]
    """The path from a to b if they are together, and else the pair itself."""
    shared_facts: list[str]
    decisions: list[str]


@dataclass(frozen=True)
class Example:
    """A phrase, with a few of its triples. `merge` and `split` take its id."""

    id: str
    name: str
    triples: list[Triple]


@dataclass(frozen=True)
class Doubt:
    a: Example
    b: Example
    score: float
    together: bool
    kind: str = "merge"
    """`merge` or `missed` for two noun phrases, `homonym` for two uses of one, or `relation`."""
    facts: int = 1
    """How many another answer than the resolver's would move."""
    inverse: bool = False
    """The question is whether b is the relation a read backwards."""


@dataclass(frozen=True)
class JudgeSummary:
    """What an LLM said to the questions that it was sent."""

    same: int = 0
    different: int = 0
    unsure: int = 0
    failed: int = 0
    """Those without a valid reply, which the next run asks again."""

    def __str__(self) -> str:
        failed = f" {self.failed:,} got no valid reply." if self.failed else ""
        return f"Answers: {self.same:,} same, {self.different:,} different, {self.unsure:,} unsure.{failed}"
