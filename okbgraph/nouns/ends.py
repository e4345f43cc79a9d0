"""Every triple seen from both of its ends, so that objects are resolved as subjects are."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.core.corpus import Column, column_of
from okbgraph.language.categories import is_category_relation
from okbgraph.nouns.method import NounTask


class Ends(NamedTuple):
    """The subjects of all triples, then their objects."""

    mention: Ints
    spelling: Ints
    other: Ints
    """The spelling at the other end."""
    relation: Ints
    slot: Ints
    """Twice the predicate, plus one at its object."""
    type: Column


def ends_of(task: NounTask) -> Ends:
    corpus = task.corpus
    relation = np.tile(corpus.relation.codes, 2)
    at_object = np.repeat([False, True], len(corpus))
    types = column_of([*corpus.subject_type.values, *corpus.object_type.values, None])
    subject_type, object_type = corpus.subject_type.codes, corpus.object_type.codes
    typed = np.concatenate([subject_type, np.where(object_type < 0, -1, object_type + len(corpus.subject_type.values))])
    return Ends(
        mention=np.concatenate([task.mentions.of_subject, task.mentions.of_object]),
        spelling=np.concatenate([corpus.subject, corpus.object]),
        other=np.concatenate([corpus.object, corpus.subject]),
        relation=relation,
        slot=2 * task.predicate[relation] + (at_object ^ task.backwards[relation]),
        type=Column(types.values, types.codes[typed]),
    )


def category_triples(task: NounTask) -> Ints:
    """The triples whose object is a category of their subject."""
    relation = task.corpus.relation
    return np.flatnonzero(np.array([is_category_relation(name) for name in relation.values], bool)[relation.codes])
