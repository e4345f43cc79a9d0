"""Run each peer on a gold file, and score its clusters as okbgraph's are scored."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from benchmarks.peers.apoc import server_with_apoc
from benchmarks.peers.environment import PeerError, install, run_driver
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


@dataclass(frozen=True)
class Peer:
    name: str
    driver: str
    """Its script in drivers/, and the folder of its environment."""
    requirements: tuple[str, ...]
    """The peer, then the libraries that do its work."""
    service: Callable[[Path], AbstractContextManager[dict[str, str]]] = lambda work: nullcontext({})
    """Starts what the peer needs, and gives the variables by which its driver finds that."""


PEERS = (
    Peer(
        "neo4j-graphrag FuzzyMatchResolver",
        "fuzzy_match",
        ("neo4j-graphrag[fuzzy-matching]==1.22.0", "neo4j==6.4.1", "rapidfuzz==3.14.7"),
        server_with_apoc,
    ),
    Peer(
        "nodecanon",
        "nodecanon_resolver",
        (
            "nodecanon==0.1.1",
            "jellyfish==1.3.0",
            "rapidfuzz==4.0.1",
            "sentence-transformers==6.3.0",
            "torch==2.16.0",
            "transformers==5.27.1",
        ),
    ),
)


def run_peers(gold_file: Path, work: Path) -> list[PeerResult]:
    """`work` keeps the peers' environments for the next run. On Linux, nodecanon's PyTorch takes 5 GB there."""
    gold = read_gold(gold_file)
    work.mkdir(parents=True, exist_ok=True)
    return [measure(peer, gold, work.resolve()) for peer in PEERS]


def measure(peer: Peer, gold: list[GoldRow], work: Path) -> PeerResult:
    triples = [row[:3] for row in gold]
    try:
        python = install(peer.requirements, work / peer.driver)
        with peer.service(work) as variables:
            # Downloading a model, compiling modules and a server's first queries are not the peer's usual cost.
            run_driver(python, peer.driver, triples[:_WARM_UP_TRIPLES], variables)
            run = run_driver(python, peer.driver, triples, variables)
    except (PeerError, OkbError) as error:
        return PeerResult(peer.name, float("nan"), float("nan"), None, f"did not run: {error}")
    note = (
        f"{peer.requirements[0]}: {run.load_seconds:.1f} s to load and {run.resolve_seconds:.1f} s to resolve "
        f"{len(run.entity):,} names into {len(set(run.entity.values())):,} entities"
    )
    return PeerResult(peer.name, run.load_seconds + run.resolve_seconds, run.peak_mb, _mean_f1(gold, run.entity), note)


def _mean_f1(gold: list[GoldRow], entity: dict[str, str]) -> float | None:
    # Neither peer resolves relation phrases.
    rows = [
        row._asdict()
        | {"subject_id": entity[row.subject], "object_id": entity[row.object]}
        | {"predicate_id": row.relation, "inverse": False}
        for row in gold
    ]
    subjects = evaluate(gold, rows).views.get("subjects")
    return subjects.mean_f1 if subjects else None
