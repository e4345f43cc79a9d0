"""Accuracy of `refine` after a default ingest: python -m benchmarks.refine DATA [--exact]

With labels, the phrases are cut in two halves, and each is scored after learning from the other.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
from sklearn.metrics import average_precision_score, f1_score, precision_recall_curve

from benchmarks.refine_store import fold_of, loaded
from okbgraph.formats.readers.tables import read_records
from okbgraph.knowledge_base import KnowledgeBase
from okbgraph.ontology.identification import THRESHOLD
from okbgraph.ontology.verdicts import Statement, read_labels

Verdicts = dict[Statement, tuple[float, bool]]


def describe(name: str, gold: dict[Statement, bool], verdicts: Verdicts) -> None:
    truth = list(gold.values())
    belief, accepted = zip(*(verdicts[statement] for statement in gold), strict=True)
    precision, recall, _ = precision_recall_curve(truth, belief)
    best = np.max(2 * precision * recall / np.maximum(precision + recall, 1e-9))
    print(
        f"{name:32} average precision {average_precision_score(truth, belief):.3f}, best F1 {best:.3f}, "
        f"F1 of accepted {f1_score(truth, accepted):.3f}"
    )


def mean_of_extractors(path: Path) -> Verdicts:
    confidences = defaultdict(list)
    for _, row in read_records(path, ()):
        confidences[row["subject"], row["relation"], row["object"]].append(float(row["confidence"]))
    return {statement: (fmean(values), fmean(values) > THRESHOLD) for statement, values in confidences.items()}


def refined(kb: KnowledgeBase, ontology: Path, labels: dict[Statement, bool]) -> Verdicts:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "labels.tsv"
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = [("subject", "relation", "object", "true"), *((*key, int(true)) for key, true in labels.items())]
            csv.writer(file, "excel-tab").writerows(rows)
        kb.refine(ontology, labels=path if labels else None)
    return {(r["subject"], r["relation"], r["object"]): (r["belief"], r["accepted"]) for r in kb.rows("beliefs")}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--exact", action="store_true", help="merge no spellings, to measure refine alone")
    arguments = parser.parse_args()
    folder = arguments.data / "refine"
    gold, ontology = read_labels(folder / "gold.tsv"), folder / "ontology.tsv"
    halves = [{key: true for key, true in gold.items() if fold_of(key[0], 2) == half} for half in (0, 1)]
    describe("mean of the extractors", gold, mean_of_extractors(folder / "candidates.tsv"))
    with loaded(folder / "candidates.tsv", "exact" if arguments.exact else None) as kb:
        describe("refine", gold, refined(kb, ontology, {}))
        held_out: Verdicts = {}
        for seen, unseen in halves, halves[::-1]:
            verdicts = refined(kb, ontology, seen)
            describe("refine --labels, one half", unseen, verdicts)
            held_out |= {statement: verdicts[statement] for statement in unseen}
        describe("refine --labels, both halves", gold, held_out)


if __name__ == "__main__":
    main()
