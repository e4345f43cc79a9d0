"""Accuracy of `link` on held-out phrases, after a default ingest: python -m benchmarks.link DATA [--write]

The gold phrases are cut into five folds, and each is linked with weights fitted to the other four. `--write` fits
the weights that ship to all of them.
"""

import argparse
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from benchmarks.refine_store import fold_of, loaded
from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.joins import join
from okbgraph.core.report import Report
from okbgraph.formats.readers.tables import read_records
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.evidence import WEIGHTS_FILE, Evidence, chances
from okbgraph.ontology.linking.links import choose_links
from okbgraph.ontology.linking.reference import Reference, read_reference
from okbgraph.store.extractions import read_extractions

FOLDS = 5
START = {"bias": -4.0, "alias": 1.0, "fitting_prior": 3.0, "prior_of_all": 1.0, "class_lift": 0.5, "clash": -2.0}
"""What fitting shrinks the weights towards. The data hold few hard clashes, so theirs is a bound."""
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
        (phrase, number.get(row[f"{side}_link"], UNKNOWN), fold_of(row[side], FOLDS))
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


def measure(folder: Path, extractions: Extractions, write: bool) -> None:
    reference = read_reference(folder / "dbpedia")
    gold, evidence = read_gold(folder / "gold.tsv", extractions, reference), Evidence(extractions, reference)
    senses = [reference.aliases.get(extractions.phrases.names[phrase], {NONE: 1.0}) for phrase in gold.phrase]
    print("most frequent sense:", describe(gold, np.array([max(of, key=of.__getitem__) for of in senses])))
    answers = np.full(len(gold.phrase), NONE)
    for fold in range(FOLDS):
        links = choose_links(evidence, extractions, reference, fit(evidence, gold, gold.fold != fold))
        answers = np.where(gold.fold == fold, linked(gold, links.phrase, links.reference), answers)
    print("link, held out:     ", describe(gold, answers))
    if write:
        WEIGHTS_FILE.write_text(json.dumps(fit(evidence, gold, gold.fold >= 0), indent=1) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    with loaded(arguments.data / "link/triples.tsv") as kb:
        extractions = read_extractions(kb._session.graph, Report(quiet=True), Extractions.of)
    measure(arguments.data / "link", extractions, arguments.write)


if __name__ == "__main__":
    main()
