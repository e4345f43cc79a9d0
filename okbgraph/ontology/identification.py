"""Knowledge graph identification: from candidates and an ontology to a belief in every atom."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.workers import Workers
from okbgraph.ontology.calibration import Labels, best_threshold, calibrate, pool
from okbgraph.ontology.candidates import Candidates, propose
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.grounding import KINDS, Program, ground
from okbgraph.ontology.hinge import Problem, solve
from okbgraph.ontology.vocabulary import Vocabulary

THRESHOLD = 0.55
"""The paper's. It is above one half, so that two equally sure facts which exclude each other both fail."""
FEWEST_LABELS = 5
"""Learning takes this many true labels, and as many false ones."""
DIGITS = 6
"""Of a stored belief."""

_LABEL_FIRMNESS = 100.0
_WEAKER_WEIGHTS = 1.0, 0.1


class Weights(NamedTuple):
    """Of the rules, where a candidate that one triple proposes has 1."""

    ontology: float = 25.0
    coreference: float = 10.0
    prior: float = 0.005


class Judgements(NamedTuple):
    """A user's labels of triples."""

    triple: Ints
    true: Bools


class Identified(NamedTuple):
    candidates: Candidates
    program: Program
    problem: Problem
    belief: Floats
    threshold: float
    learned: bool

    @property
    def ground_rules(self) -> int:
        """Each atom has one for its evidence or the prior."""
        return len(self.belief) + len(self.problem.weight)

    @property
    def atom_of_triple(self) -> Ints:
        return self.program.proposed[self.candidates.of_triple]


def identify(
    extractions: Extractions, vocabulary: Vocabulary, judgements: Judgements | None, workers: Workers
) -> Identified:
    candidates = propose(extractions, vocabulary)
    labels = _atom_labels(candidates, judgements)
    learns = bool(min(labels.true.sum(), (~labels.true).sum()) >= FEWEST_LABELS)
    evidence = calibrate(candidates, labels, extractions.entity) if learns else pool(candidates)
    firmness = 1 + np.log(candidates.mentions)
    weights, threshold = Weights(), THRESHOLD
    if learns:
        program = ground(candidates.atoms, evidence, extractions, vocabulary)
        weights, threshold = _learn(program, evidence, firmness, labels, workers)
    evidence[labels.atom], firmness[labels.atom] = labels.true, _LABEL_FIRMNESS
    program = ground(candidates.atoms, evidence, extractions, vocabulary)
    problem = weigh(program, evidence, firmness, weights)
    return Identified(candidates, program, problem, solve(problem, workers), threshold, learns)


def weigh(program: Program, evidence: Floats, firmness: Floats, weights: Weights) -> Problem:
    size = len(program.ceiling)
    target, held, inferred = np.zeros(size), np.full(size, weights.prior), np.ones(size, dtype=bool)
    target[program.proposed], held[program.proposed], inferred[program.proposed] = evidence, firmness, False
    weight = np.where(program.rules.kind == KINDS.index("same_as"), weights.coreference, weights.ontology)
    return Problem(target, held, program.ceiling, inferred, program.rules, weight)


def _atom_labels(candidates: Candidates, judgements: Judgements | None) -> Labels:
    """Several triples can state one atom. Where their labels tie, it has none."""
    if judgements is None:
        return Labels(np.empty(0, dtype=np.int64), np.empty(0, dtype=bool))
    balance = np.bincount(candidates.of_triple[judgements.triple], np.where(judgements.true, 1.0, -1.0))
    return Labels(np.flatnonzero(balance), balance[balance != 0] > 0)


def _learn(
    program: Program, evidence: Floats, firmness: Floats, labels: Labels, workers: Workers
) -> tuple[Weights, float]:
    """Weaken each kind of rule where that brings the beliefs nearer the labels by more than a standard error."""
    labelled = program.proposed[labels.atom]

    def beliefs_under(weights: Weights) -> Floats:
        return solve(weigh(program, evidence, firmness, weights), workers, labelled)[labelled]

    weights = Weights()
    belief = beliefs_under(weights)
    for name in "ontology", "coreference":
        for value in _WEAKER_WEIGHTS:
            trial = weights._replace(**{name: value})
            tried = beliefs_under(trial)
            gain = (belief - labels.true) ** 2 - (tried - labels.true) ** 2
            if gain.sum() <= np.sqrt(gain @ gain) + 0.01:
                break
            weights, belief = trial, tried
    return weights, best_threshold(belief, labels.true)
