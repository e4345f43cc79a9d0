"""The most probable explanation of a ground program: the minimum of a sum of squared hinges."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from okbgraph.core.arrays import Bools, Floats, Ints, components
from okbgraph.core.joins import blocks_of, highest, members_of
from okbgraph.core.workers import Workers
from okbgraph.ontology.grounding import Rules

_RULES_PER_BLOCK = 20_000
_MOST_ITERATIONS = 600


class Problem(NamedTuple):
    """Minimize sum(firmness * (belief - target)²) + sum(weight * max(0, violation)²)."""

    target: Floats
    firmness: Floats
    start: Floats
    inferred: Bools
    """The atoms that only the negative prior holds: their target is 0."""
    rules: Rules
    weight: Floats

    def violations(self, belief: Floats) -> Floats:
        rules = self.rules
        head = belief[rules.head]
        return np.maximum(belief[rules.body] + np.where(rules.excludes, head, -head) - rules.slack, 0)

    def loss(self, belief: Floats) -> float:
        return float(self.firmness @ (belief - self.target) ** 2 + self.weight @ self.violations(belief) ** 2)


def solve(problem: Problem, workers: Workers, wanted: Ints | None = None) -> Floats:
    """The belief of each atom. With `wanted`, only the parts of the problem that hold those atoms are solved."""
    rules, belief = problem.rules, problem.target.copy()
    component = components(len(belief), rules.body, rules.head)
    live = np.arange(len(rules.body))
    if wanted is not None:
        live = np.flatnonzero(np.isin(component[rules.body], component[wanted]))
    block = blocks_of(component[rules.body[live]], _RULES_PER_BLOCK)
    blocks = [live[members] for members in members_of(block, block.max(initial=-1) + 1)]
    for atoms, values in workers.map(_solve_block, _parts(problem, blocks)):
        belief[atoms] = values
    return belief


def _parts(problem: Problem, blocks: list[Ints]) -> Iterator[tuple[Ints, Problem]]:
    for block in blocks:
        kind, body, head, slack = problem.rules.where(block)
        atoms, local = np.unique(np.concatenate([body, head]), return_inverse=True)
        rules = Rules(kind, local[: len(block)], local[len(block) :], slack)
        held = problem.target[atoms], problem.firmness[atoms], problem.start[atoms], problem.inferred[atoms]
        yield atoms, Problem(*held, rules, problem.weight[block])


def _solve_block(part: tuple[Ints, Problem]) -> tuple[Ints, Floats]:
    atoms, problem = part
    rules, size = problem.rules, len(atoms)
    # Variables are scaled to unit curvature. They need no bounds: clipping to [0, 1] raises no term of the loss.
    curvature = sum(np.bincount(end, problem.weight, size) for end in (rules.body, rules.head)) + problem.firmness
    scale, root = curvature**-0.5, np.sqrt(problem.weight)
    cells = np.column_stack([root * scale[rules.body], np.where(rules.excludes, root, -root) * scale[rules.head]])
    columns = np.column_stack([rules.body, rules.head]).astype(np.int32).ravel()
    matrix = csr_array(
        (cells.ravel(), columns, np.arange(0, len(columns) + 1, 2, dtype=np.int32)), shape=(len(root), size)
    )
    transposed, offset = matrix.T.tocsr(), root * rules.slack
    target, firmness = problem.target / scale, problem.firmness * scale**2

    def loss_and_gradient(point: Floats) -> tuple[float, Floats]:
        hinge, gap = np.maximum(matrix @ point - offset, 0), point - target
        pull = firmness * gap
        return float(hinge @ hinge + pull @ gap), 2 * (transposed @ hinge + pull)

    options = {"maxcor": 4, "maxiter": _MOST_ITERATIONS, "ftol": 1e-10, "gtol": 1e-6}
    with threadpool_limits(1):
        found = minimize(loss_and_gradient, problem.start / scale, jac=True, method="L-BFGS-B", options=options)
    return atoms, _settle(problem, (found.x * scale).clip(0, 1))


def _settle(problem: Problem, belief: Floats) -> Floats:
    """Lower each inferred atom to what implies it. Above that the loss is nearly flat, so the solver is slow there."""
    feeds = ~problem.rules.excludes & problem.inferred[problem.rules.head]
    _, body, head, slack = problem.rules.where(feeds)
    settled = np.where(problem.inferred, 0.0, belief)
    while True:
        implied = highest(head, settled[body] - slack, len(belief))
        raised = np.where(problem.inferred, np.minimum(belief, implied), belief)
        if np.array_equal(raised, settled):
            return settled
        settled = raised
