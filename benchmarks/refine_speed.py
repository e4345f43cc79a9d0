"""Time of `refine`'s grounding and solving on random worlds, and beside PSL: python -m benchmarks.refine_speed"""

import argparse
import time

import numpy as np

from okbgraph.core.workers import Workers
from okbgraph.ontology.identification import Identified, identify
from okbgraph.ontology.vocabulary import Vocabulary
from tests.ontology.psl import solve_with_psl
from tests.ontology.worlds import random_world


def measure(entities: int, with_psl: bool) -> None:
    extractions, axioms = random_world(entities)
    vocabulary = Vocabulary(axioms)
    start, start_cpu = time.perf_counter(), time.process_time()
    ours = identify(extractions, vocabulary, None, Workers(1))
    seconds, cpu = time.perf_counter() - start, time.process_time() - start_cpu
    print(
        f"{ours.ground_rules:,} ground rules: {seconds:.1f} s ({cpu:.1f} s of CPU), loss {loss(ours):.2f}", flush=True
    )
    if with_psl:
        start_cpu = time.process_time()
        belief, psl_seconds = solve_with_psl(ours, extractions, vocabulary, {})
        gap = np.abs(belief - ours.belief)[ours.program.proposed]
        print(
            f"  PSL: {psl_seconds:.1f} s ({time.process_time() - start_cpu:.1f} s of CPU), "
            f"{psl_seconds / seconds:.1f} times as long, loss {loss(ours._replace(belief=belief)):.2f}, "
            f"candidates differ by {gap.mean():.4f} on average"
        )


def loss(identified: Identified) -> float:
    return identified.problem.loss(identified.belief)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entities", type=int, nargs="*", default=[12_000, 24_000, 48_000, 96_000])
    parser.add_argument("--psl", type=int, default=1_000, help="entities in the run beside PSL; 0 leaves it out")
    arguments = parser.parse_args()
    for entities in arguments.entities:
        measure(entities, with_psl=False)
    if arguments.psl:
        measure(arguments.psl, with_psl=True)


if __name__ == "__main__":
    main()
