"""The model of `refine` in PSL's own language, which grounds and solves it independently.

PSL is given the atoms, their evidence and the ontology, but none of our ground rules.
"""

import os
import time
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from okbgraph.core.arrays import Floats
from okbgraph.core.report import Report
from okbgraph.core.workers import Workers
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.identification import Identified, Weights, identify
from okbgraph.ontology.vocabulary import LABEL, Vocabulary
from okbgraph.server.java import find_java
from tests.ontology.worlds import random_world

# `HasLbl` and `HasRel` list the atoms that exist. `X % Y` holds for one order of two different values.
_ONTOLOGY_RULES = (
    "Subclass(L, P) & Lbl(E, L) & HasLbl(E, P) -> Lbl(E, P)",
    "Subproperty(R, S) & Rel(A, B, R) & HasRel(A, B, S) -> Rel(A, B, S)",
    "Inverse(R, S) & Rel(A, B, R) & HasRel(B, A, S) -> Rel(B, A, S)",
    "Domain(R, L) & Rel(A, B, R) & HasLbl(A, L) -> Lbl(A, L)",
    "Range(R, L) & Rel(A, B, R) & HasLbl(B, L) -> Lbl(B, L)",
    "Disjoint(L, M) & Lbl(E, L) -> !Lbl(E, M)",
    "Disjoint_relation(R, S) & Rel(A, B, R) -> !Rel(A, B, S)",
    "Functional(R, R) & Rel(A, B, R) & Entity(B, X) & Entity(C, Y) & (X % Y) -> !Rel(A, C, R)",
    "Inverse_functional(R, R) & Rel(B, A, R) & Entity(B, X) & Entity(C, Y) & (X % Y) -> !Rel(C, A, R)",
)
_COREFERENCE_RULES = (
    "Same(A, B) & Lbl(A, L) & HasLbl(B, L) -> Lbl(B, L)",
    "Same(A, B) & Rel(A, E, R) & HasRel(B, E, R) -> Rel(B, E, R)",
    "Same(A, B) & Rel(E, A, R) & HasRel(E, B, R) -> Rel(E, B, R)",
)


def solve_with_psl(
    identified: Identified, extractions: Extractions, vocabulary: Vocabulary, options: Mapping[str, Any]
) -> tuple[Floats, float]:
    """The belief of each atom, and the seconds that PSL took to ground and solve."""
    from pslpython import runtime

    columns = (column.tolist() for column in identified.program.atoms)
    atoms = [("LBL", s, o) if r == LABEL else ("REL", s, o, r) for r, s, o in zip(*columns, strict=True)]
    weights = Weights()
    rules = [f"{weights.ontology}: {rule} ^2" for rule in _ONTOLOGY_RULES]
    rules += [f"{weights.coreference}: {rule} ^2" for rule in _COREFERENCE_RULES]
    predicates = _background(extractions, vocabulary)
    target, firmness = identified.problem.target, identified.problem.firmness
    for name, variables in ("LBL", "E, L"), ("REL", "A, B, R"):
        arity = len(variables.split())
        members = [number for number, atom in enumerate(atoms) if atom[0] == name]
        predicates[name] = _predicate(arity, (atoms[number][1:] for number in members), "targets")
        predicates[f"HAS{name}"] = _predicate(arity, (atoms[number][1:] for number in members))
        # A rule has one weight, so there is a candidate predicate for each firmness. The lowest is the negative prior.
        for level, weight in enumerate(np.unique(firmness[members])):
            group = [number for number in members if firmness[number] == weight]
            predicates[f"IN{name}{level}"] = _predicate(arity, (atoms[number][1:] for number in group))
            predicates[f"CAND{name}{level}"] = _predicate(arity, ((*atoms[n][1:], target[n]) for n in group))
            chosen, candidate, atom = (f"{p}({variables})" for p in (f"IN{name}{level}", f"CAND{name}{level}", name))
            rules += [f"{weight}: {chosen} & {a} -> {b} ^2" for a, b in ((candidate, atom), (atom, candidate))]
    settings = {"runtime.log.level": "ERROR", "runtime.inference.output.results": False, **options}
    _use_the_servers_java()
    runtime._init([])
    start = time.perf_counter()
    result = runtime.run({"rules": rules, "predicates": predicates, "options": settings})
    seconds = time.perf_counter() - start
    value = {(atom["predicate"], *map(int, atom["arguments"])): atom["value"] for atom in result["atoms"]}
    return np.array([value[atom] for atom in atoms]), seconds


def _background(extractions: Extractions, vocabulary: Vocabulary) -> dict[str, dict[str, Any]]:
    a, b, score = extractions.same
    predicates = {
        "SAME": _predicate(2, [*zip(a, b, score, strict=True), *zip(b, a, score, strict=True)]),
        "ENTITY": _predicate(2, enumerate(extractions.entity)),
    }
    for rule in _ONTOLOGY_RULES:
        kind = rule.partition("(")[0].lower()
        predicates[kind.upper()] = _predicate(2, zip(*vocabulary.pairs(kind, kind == "inverse"), strict=True))
    return predicates


def _predicate(arity: int, rows: Iterable[Iterable[Any]], partition: str = "observations") -> dict[str, Any]:
    return {"arity": arity, "types": ["UniqueIntID"] * arity, partition: [list(map(str, row)) for row in rows]}


def _use_the_servers_java() -> None:
    """JPype finds Java by JAVA_HOME."""
    os.environ.setdefault("JAVA_HOME", str(find_java(Report()).parent.parent))


def main() -> None:
    """Print our loss on a small world, PSL's, and the widest gap between our beliefs in a candidate."""
    extractions, axioms = random_world(100)
    vocabulary = Vocabulary(axioms)
    ours = identify(extractions, vocabulary, None, Workers(1))
    exactly = {"admmreasoner.epsilonabs": 1e-7, "admmreasoner.epsilonrel": 1e-5, "admmreasoner.maxiterations": 5000}
    theirs, _ = solve_with_psl(ours, extractions, vocabulary, exactly)
    gap = np.abs(theirs - ours.belief)[ours.program.proposed].max()
    print(ours.problem.loss(ours.belief), ours.problem.loss(theirs), gap)


if __name__ == "__main__":
    main()
