"""Time a peer on a gold file, server and all, and score its clusters as okbgraph's are scored."""

from dataclasses import dataclass
from pathlib import Path

from benchmarks.peers.apoc import server_with_apoc
from benchmarks.peers.environment import GRAPHRAG, PeerError, install, run_driver
from okbgraph.core.errors import OkbError
from okbgraph.evaluation import evaluate
from okbgraph.evaluation.gold import GoldRow, read_gold

_WARM_UP_TRIPLES = 20


@dataclass(frozen=True)
class PeerResult:
    name: str
    seconds: float
    """Loading the graph into the peer and resolving it. NaN, like the memory, if the peer could not run."""
    peak_mb: float
    """Of the peer's Python process, without a server."""
    mean_f1: float | None
    """In the `subjects` view."""
    note: str


def run_peers(gold_file: Path, work: Path) -> list[PeerResult]:
    """`work` keeps the peers' environments for the next run."""
    work.mkdir(parents=True, exist_ok=True)
    return [_fuzzy_resolver(read_gold(gold_file), work.resolve())]


def _fuzzy_resolver(gold: list[GoldRow], work: Path) -> PeerResult:
    name, triples = "neo4j-graphrag FuzzyMatchResolver", [row[:3] for row in gold]
    try:
        python = install(GRAPHRAG, work)
        with server_with_apoc(work) as variables:
            # Compiling modules and a server's first queries are not the peer's usual cost.
            run_driver(python, "fuzzy_match", triples[:_WARM_UP_TRIPLES], variables)
            run = run_driver(python, "fuzzy_match", triples, variables)
    except (PeerError, OkbError) as error:
        return PeerResult(name, float("nan"), float("nan"), None, f"did not run: {error}")
    note = (
        f"{GRAPHRAG[0]}: {run.load_seconds:.1f} s to load and {run.resolve_seconds:.1f} s to resolve "
        f"{len(run.entity):,} names into {len(set(run.entity.values())):,} entities"
    )
    return PeerResult(name, run.load_seconds + run.resolve_seconds, run.peak_mb, _mean_f1(gold, run.entity), note)


def _mean_f1(gold: list[GoldRow], entity: dict[str, str]) -> float | None:
    # The peer resolves no relation phrases.
    rows = [
        row._asdict()
        | {"subject_id": entity[row.subject], "object_id": entity[row.object]}
        | {"predicate_id": row.relation, "inverse": False}
        for row in gold
    ]
    subjects = evaluate(gold, rows).views.get("subjects")
    return subjects.mean_f1 if subjects else None
