"""From beliefs in atoms to beliefs in the store's facts, and from a user's labels to triples."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import best_of_group, number_rows
from okbgraph.core.errors import InputError
from okbgraph.formats.readers.tables import read_records, truth
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.identification import DIGITS, Identified, Judgements
from okbgraph.ontology.reasons import lowered_by
from okbgraph.ontology.vocabulary import Vocabulary

Statement = tuple[str, str, str]
Verdict = tuple[float, bool, str | None]
"""Belief, whether it is accepted, and the constraints that lowered it."""


class FactVerdict(NamedTuple):
    """A fact is believed as much as the best of its triples."""

    ends: tuple[str, str, str]
    """The ids of its subject, object and predicate."""
    verdict: Verdict
    weaker_triples: dict[str, Verdict]
    """By id, the triples that fare worse. So a wrong merge cannot lend one spelling the belief of another."""


def fact_verdicts(identified: Identified, extractions: Extractions, vocabulary: Vocabulary) -> Iterator[FactVerdict]:
    reasons, atom = lowered_by(identified, vocabulary), identified.atom_of_triple
    belief = identified.belief[atom].round(DIGITS)
    subject, object_ = (extractions.entity[end] for end in extractions.forward_ends())
    predicate = extractions.predicate
    fact = number_rows(subject, predicate, object_)[0]
    best = best_of_group(fact, belief)

    def verdict(triple: int) -> Verdict:
        value = float(belief[triple])
        return value, value > identified.threshold, reasons.get(atom[triple])

    weaker: dict[int, dict[str, Verdict]] = defaultdict(dict)
    for triple in np.flatnonzero(belief < belief[best][fact]).tolist():
        weaker[fact[triple]][extractions.ids[triple]] = verdict(triple)
    entity_ids, predicate_ids = extractions.phrases.cluster.values, extractions.relations.cluster.values
    for number, triple in enumerate(best.tolist()):
        ends = entity_ids[subject[triple]], entity_ids[object_[triple]], predicate_ids[predicate[triple]]
        yield FactVerdict(ends, verdict(triple), weaker.get(number, {}))


def read_labels(path: Path) -> dict[Statement, bool]:
    """A row whose `true` cell is empty has no label."""
    labels: dict[Statement, bool] = {}
    for line, record in read_records(path, ("subject", "relation", "object", "true")):
        if (true := truth(record, "true", f"{path}, line {line}")) is None:
            continue
        statement = record["subject"].strip(), record["relation"].strip(), record["object"].strip()
        if labels.setdefault(statement, true) != true:
            raise InputError(f"{path}, line {line}: an earlier row gives this triple the opposite label.")
    return labels


def match_labels(labels: dict[Statement, bool], extractions: Extractions) -> tuple[Judgements, int]:
    """The labels of the triples that are spelled so, and how many of the labels found a triple."""
    phrases, relations = (
        [name.strip() for name in side.names] for side in (extractions.phrases, extractions.relations)
    )
    columns = extractions.subject.tolist(), extractions.relation.tolist(), extractions.object.tolist()
    statements = ((phrases[s], relations[r], phrases[o]) for s, r, o in zip(*columns, strict=True))
    found = {triple: statement for triple, statement in enumerate(statements) if statement in labels}
    truths = np.array([labels[statement] for statement in found.values()], dtype=bool)
    return Judgements(np.array(list(found), dtype=np.int64), truths), len(set(found.values()))
