"""Slots: the places in which phrases stand, such as the subject of a predicate or the members of a category."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints, number_rows
from okbgraph.ontology.extractions import Extractions, swapped
from okbgraph.ontology.vocabulary import LABEL, Vocabulary


class Uses(NamedTuple):
    """Each end of each triple, and each type cell, as a phrase in a slot."""

    phrase: Ints
    slot: Ints
    triple: Ints
    weight: Floats
    """The triple's confidence, as a share of those of the phrase's uses."""
    declared: tuple[Ints, Ints]
    """Slots, and the classes that the reference's ontology or a category's own name prescribes for them."""


def find_uses(extractions: Extractions, vocabulary: Vocabulary) -> Uses:
    relation, backwards = vocabulary.match_relations(extractions)
    relation, backwards = relation[extractions.relation], backwards[extractions.relation]
    subject, object_ = swapped(extractions.subject, extractions.object, backwards)
    turned = (backwards != extractions.relations.backwards[extractions.relation]).astype(np.int64)
    triples, label = np.arange(len(subject)), relation == LABEL
    related = np.flatnonzero(~label)
    # Each part holds phrases, a family of slots, the slot within the family, and triples.
    parts = [
        (subject[related], 0, 2 * extractions.predicate[related] + turned[related], related),
        (object_[related], 0, 2 * extractions.predicate[related] + 1 - turned[related], related),
        (subject[label], 1, extractions.entity[object_[label]], triples[label]),
    ]
    names = extractions.phrases.names
    classes = [
        _prescribed(vocabulary, "domain", relation[related]),
        _prescribed(vocabulary, "range", relation[related]),
        vocabulary.classes.numbers(names[phrase] for phrase in object_[label]),
    ]
    types = sorted({*extractions.subject_type.values, *extractions.object_type.values})
    for ends, column in (extractions.subject, extractions.subject_type), (extractions.object, extractions.object_type):
        typed = np.flatnonzero(column.codes >= 0)
        number = np.searchsorted(types, column.values).astype(np.int64)[column.codes[typed]]
        parts.append((ends[typed], 2, number, typed))
        classes.append(vocabulary.classes.numbers(types)[number])
    columns = ((phrase, np.full(len(phrase), family), slot, triple) for phrase, family, slot, triple in parts)
    phrase, family, slot, triple = map(np.concatenate, zip(*columns, strict=True))
    slot, prescribed = number_rows(family, slot)[0], np.concatenate(classes)
    declared = np.unique(np.column_stack([slot, prescribed])[prescribed >= 0], axis=0)
    confidence = extractions.confidence[triple].clip(min=0.01)
    weight = confidence / np.bincount(phrase, confidence)[phrase]
    return Uses(phrase, slot, triple, weight, (declared[:, 0], declared[:, 1]))


def _prescribed(vocabulary: Vocabulary, kind: str, relation: Ints) -> Ints:
    classes = np.full(len(vocabulary.relations) + 1, -1)
    relations, theirs = vocabulary.pairs(kind)
    classes[relations] = theirs
    return classes[relation]
