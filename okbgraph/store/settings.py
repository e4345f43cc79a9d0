"""How a store is resolved, its users' decisions, and its loads."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any

from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.method_names import DEFAULT
from okbgraph.core.results import Load
from okbgraph.core.vocabulary import Vocabulary
from okbgraph.store.graph import Graph, Step
from okbgraph.store.state import EntryList, document, put_document

_LOADS = EntryList("loads")


@dataclass(frozen=True)
class Settings:
    method: str = DEFAULT
    threshold: float | None = None
    """None for the method's own."""
    embeddings: bool = True
    lexicon: bool = True
    use_links: bool = False
    functions: list[str] = field(default_factory=list)
    seeds: list[tuple[str, str, bool]] = field(default_factory=list)
    axioms: list[tuple[str, str, str]] = field(default_factory=list)
    models: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What `train` fitted, by method."""
    vocabulary: Vocabulary | None = None


def read_settings(graph: Graph) -> Settings:
    stored = document(graph, "settings", {})
    if stored.get("vocabulary"):
        stored["vocabulary"] = Vocabulary(**stored["vocabulary"])
    return Settings(**stored | {name: [tuple(row) for row in stored.get(name, [])] for name in ("seeds", "axioms")})


def put_settings(settings: Settings) -> Step:
    return put_document("settings", asdict(settings))


def read_decisions(graph: Graph) -> list[Decision]:
    """In the order of their ids, so that clusters do not depend on when each was made."""
    return decisions_of(document(graph, "decisions", []))


def decisions_of(stored: list[dict[str, Any]]) -> list[Decision]:
    return [replace(Decision(**row), a=Side(*row["a"]), b=Side(*row["b"])) for row in stored]


def put_decisions(decisions: list[Decision]) -> Step:
    return put_document("decisions", [asdict(decision) for decision in sorted(decisions, key=lambda d: d.id)])


def read_loads(graph: Graph, last: int | None = None) -> list[Load]:
    numbers = _LOADS.numbers(graph)
    return [Load(**data) for _, data in _LOADS.read(graph, numbers[-last:] if last else numbers)]


def put_load(load: Load) -> Step:
    return _LOADS.put(load.number, asdict(load))


def drop_load(number: int) -> Step:
    return _LOADS.drop([number])
