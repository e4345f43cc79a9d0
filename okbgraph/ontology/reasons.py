"""Names the constraints that pulled a belief below its evidence."""

import numpy as np

from okbgraph.core.arrays import best_of_group
from okbgraph.ontology.grounding import KINDS
from okbgraph.ontology.identification import Identified
from okbgraph.ontology.vocabulary import Vocabulary

_SMALLEST_DROP = 0.05
_WEAKEST_PULL = 0.005
_LONGEST_CHAIN = 12


def lowered_by(identified: Identified, vocabulary: Vocabulary) -> dict[int, str]:
    """For each lowered atom, the rule that pulls it down hardest, then the one that holds that rule's head down, ..."""
    problem, belief = identified.problem, identified.belief
    rules = problem.rules
    force = problem.weight * problem.violations(belief)
    pulling = np.flatnonzero(force > _WEAKEST_PULL)
    # An implication pulls down its body, and an exclusion both of its atoms.
    rule = np.concatenate([pulling, pulling[rules.excludes[pulling]]])
    pulled = np.concatenate([rules.body[pulling], rules.head[rule[len(pulling) :]]])
    hardest = best_of_group(pulled, force[rule])
    strongest = dict(zip(pulled[hardest].tolist(), rule[hardest].tolist(), strict=True))
    excludes = rules.excludes

    def chain(atom: int) -> str:
        steps: list[str] = []
        while atom in strongest and len(steps) < _LONGEST_CHAIN:
            number = strongest[atom]
            steps.append(_describe(identified, vocabulary, number))
            if excludes[number]:
                break
            atom = int(rules.head[number])
        return " > ".join(dict.fromkeys(steps))

    lowered = np.flatnonzero(problem.target - belief > _SMALLEST_DROP).tolist()
    return {atom: chain(atom) for atom in lowered if atom in strongest}


def _describe(identified: Identified, vocabulary: Vocabulary, rule: int) -> str:
    rules, atoms = identified.problem.rules, identified.program.atoms
    kind, body, head = KINDS[rules.kind[rule]], rules.body[rule], rules.head[rule]
    if kind == "same_as":
        return kind
    of_classes = kind in ("subclass", "disjoint")
    left = atoms.object[body] if of_classes else atoms.relation[body]
    right = atoms.object[head] if of_classes or kind in ("domain", "range") else atoms.relation[head]
    return vocabulary.describe(kind, left, right)
