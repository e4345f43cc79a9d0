"""Turns the accepted atoms that no triple states into facts between entities."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, number_rows
from okbgraph.core.joins import find, rank_in_group
from okbgraph.ontology.candidates import Atoms
from okbgraph.ontology.extractions import Extractions, swapped
from okbgraph.ontology.identification import DIGITS, Identified
from okbgraph.ontology.vocabulary import LABEL, Vocabulary


class InferredFact(NamedTuple):
    subject_id: str
    predicate_id: str | None
    """None where no triple uses the ontology's relation."""
    relation: str
    object_id: str | None
    """None where the object is a class that no triple names."""
    category: str | None
    belief: float


def inferred_facts(identified: Identified, extractions: Extractions, vocabulary: Vocabulary) -> Iterator[InferredFact]:
    facts = identified.program.atoms.of_entities(extractions.entity)
    fact = number_rows(*facts)[0]
    best = best_of_group(fact, identified.belief)
    unstated = ~np.isin(fact[best], fact[identified.atom_of_triple])
    best = best[unstated & (identified.belief[best] > identified.threshold)]
    (relation, subject, object_), belief = facts.take(best), identified.belief[best].round(DIGITS)

    stated = identified.program.atoms.take(identified.atom_of_triple)
    forward_subject, forward_object = extractions.forward_ends()
    turned = stated.subject != forward_subject
    triple = _example(relation, stated.relation, extractions.predicate * 2 + turned)
    predicate = np.where(triple >= 0, extractions.predicate[triple], -1 - relation)
    label = relation == LABEL
    category = extractions.entity[np.where(turned, forward_subject, forward_object)]
    naming = _example(object_, np.where(stated.relation == LABEL, stated.object, -1), category)
    nameless = label & (naming < 0)
    target = np.where(nameless, -1 - object_, np.where(label, category[naming], object_))
    subject, target = swapped(subject, target, turned[triple] & (triple >= 0) & ~nameless)
    predicate = np.where(nameless & turned[triple], -1 - relation, predicate)

    # The ontology may tell apart two relations, such as inverses, that are one predicate in the graph.
    existing = extractions.predicate, extractions.entity[forward_subject], extractions.entity[forward_object]
    edges = Atoms(*map(np.concatenate, zip((predicate, subject, target), existing, strict=True)))
    edge, taken = np.split(number_rows(*edges)[0], [len(belief)])
    kept = (rank_in_group(edge, belief) == 0) & ~np.isin(edge, taken)

    entity_ids, predicate_ids = extractions.phrases.cluster.values, extractions.relations.cluster.values
    for s, p, o, r, value in zip(
        *(c[kept].tolist() for c in (subject, predicate, target, relation, belief)), strict=True
    ):
        yield InferredFact(
            entity_ids[s],
            predicate_ids[p] if p >= 0 else None,
            vocabulary.relations.names[r],
            entity_ids[o] if o >= 0 else None,
            None if o >= 0 else vocabulary.classes.names[-1 - o],
            value,
        )


def _example(wanted: Ints, term: Ints, wording: Ints) -> Ints:
    """For each wanted term, a triple that has it in its commonest wording, or -1."""
    pair, first = number_rows(term, wording)
    commonest = first[best_of_group(term[first] + 2, np.bincount(pair))]
    return np.append(commonest, -1)[find(term[commonest], wanted)]
