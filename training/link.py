"""Fits the weights of `link` to Dutta et al.'s labels. It needs no server: each spelling is taken as an entity."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.joins import join
from okbgraph.core.triple import digest
from okbgraph.formats.readers.tables import read_records
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.evidence import WEIGHTS_FILE, Evidence, chances
from okbgraph.ontology.linking.links import choose_links
from okbgraph.ontology.linking.reference import Reference, read_reference

FOLDS = 5
START = {
    "bias": -4.0,
    "alias": 1.0,
    "fitting_prior": 3.0,
    "prior_of_all": 1.0,
    "class_lift": 0.5,
    "clash": -2.0,
    "borrowed": -2.0,
}
"""What fitting shrinks the weights towards.

The data hold few hard clashes, so theirs is a bound. No spellings are merged here, so `borrowed` stays as it is.
"""
SHRINKAGE = 1.0
# Many `none` labels mark a vague phrase rather than a missing reference.
WEIGHT_OF_NONE = 0.3
NONE, UNKNOWN = -1, -2


class Gold(NamedTuple):
    """One item per labelled mention."""

    phrase: Ints
    reference: Ints
    fold: Ints


def read_gold(path: Path, extractions: Extractions, reference: Reference) -> Gold:
    names, relations = extractions.phrases.names, extractions.relations.names
    triples = zip(extractions.subject, extractions.relation, extractions.object, strict=True)
    ends = {(names[s], relations[r], names[o]): (s, o) for s, r, o in triples}
    number = {id_: position for position, id_ in enumerate(reference.ids)} | {"none": NONE}
    rows = [
        (phrase, number.get(row[f"{side}_link"], UNKNOWN), int(digest(row[side]), 16) % FOLDS)
        for _, row in read_records(path, ())
        for side, phrase in zip(
            ("subject", "object"), ends[row["subject"], row["relation"], row["object"]], strict=True
        )
    ]
    return Gold(*np.array(rows).T)


def fit(evidence: Evidence, gold: Gold, seen: Bools) -> dict[str, float]:
    """Conditional logistic regression. The features depend on the weights, so it is done twice."""
    options = evidence.options
    size = max(options.phrase.max(), gold.phrase.max()) + 1
    importance = (
        seen * np.where(gold.reference == NONE, WEIGHT_OF_NONE, 1) / np.bincount(gold.phrase)[gold.phrase] ** 0.5
    )
    mention, option = join(gold.phrase, options.phrase)
    right = np.bincount(option, importance[mention] * (options.reference[option] == gold.reference[mention]))
    used, asked = np.unique(option), np.bincount(gold.phrase, importance, size)
    phrase, weights = options.phrase[used], START

    def loss_and_gradient(point: Floats, matrix: Floats, start: Floats) -> tuple[float, Floats]:
        log_odds, drift = matrix @ point, point - start
        loss = asked @ np.log1p(np.bincount(phrase, np.exp(log_odds), size)) - right[used] @ log_odds
        gradient = matrix.T @ (chances(phrase, log_odds) * asked[phrase] - right[used])
        return float(loss + SHRINKAGE * drift @ drift / 2), gradient + SHRINKAGE * drift

    for _ in range(2):
        features = evidence.weigh(weights).features
        start = np.array([START.get(name, 0.0) for name in features])
        matrix = np.column_stack(list(features.values()))[used]
        bounds = [(None, START["clash"] if name == "clash" else None) for name in features]
        found = minimize(loss_and_gradient, start, (matrix, start), jac=True, bounds=bounds).x
        weights = dict(zip(features, found.round(3).tolist(), strict=True))
    return weights


def linked(gold: Gold, phrase: Ints, reference: Ints) -> Ints:
    """The link of each gold mention."""
    target = dict(zip(phrase.tolist(), reference.tolist(), strict=True))
    return np.array([target.get(mention, NONE) for mention in gold.phrase.tolist()])


def describe(gold: Gold, answers: Ints) -> str:
    linkable = gold.reference != NONE
    right, made = (answers == gold.reference)[linkable].sum(), (answers != NONE)[linkable].sum()
    return (
        f"precision {right / made:.3f}, recall {right / linkable.sum():.3f}, "
        f"F1 {2 * right / (made + linkable.sum()):.3f}, unlinkable left {(answers == NONE)[~linkable].mean():.3f}"
    )


class Labelled:
    """Some extractions of the labelled triples, with their evidence and their gold links."""

    def __init__(self, folder: Path, reference: Reference, extractions: Extractions | None = None) -> None:
        triples = (row for _, row in read_records(folder / "triples.tsv", ()))
        self.extractions = extractions or unmerged([(t["subject"], t["relation"], t["object"]) for t in triples])
        self.reference = reference
        self.gold = read_gold(folder / "gold.tsv", self.extractions, reference)
        self.evidence = Evidence(self.extractions, reference)

    def held_out(self, training: "Labelled") -> str:
        """Each fold of the gold phrases is linked with weights fitted to the others."""
        answers = np.full(len(self.gold.phrase), NONE)
        for fold in range(FOLDS):
            weights = fit(training.evidence, training.gold, training.gold.fold != fold)
            links = choose_links(self.evidence, self.extractions, self.reference, weights)
            answers = np.where(self.gold.fold == fold, linked(self.gold, links.phrase, links.reference), answers)
        return describe(self.gold, answers)


def unmerged(triples: Sequence[tuple[str, str, str]]) -> Extractions:
    names = {name for subject, _, object_ in triples for name in (subject, object_)}
    phrases, relations = ([(name, name, name, False) for name in of] for of in (names, {t[1] for t in triples}))
    return Extractions.of(
        phrases, relations, [], ((str(at), *t, 1.0, None, None, None) for at, t in enumerate(triples))
    )


def build(data: Path) -> None:
    labelled = Labelled(data / "link", read_reference(data / "link/dbpedia"))
    weights = fit(labelled.evidence, labelled.gold, labelled.gold.fold >= 0)
    WEIGHTS_FILE.write_text(json.dumps(weights, indent=1) + "\n", encoding="utf-8")
    print(f"Links of unmerged spellings, held out in {FOLDS} folds of phrases: {labelled.held_out(labelled)}")
