"""Turns triples into the atoms that extractors propose: labels of phrases, and relations between them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.joins import highest
from okbgraph.ontology.extractions import Extractions, swapped
from okbgraph.ontology.vocabulary import LABEL, Vocabulary, leaders


class Atoms(NamedTuple):
    """The subject is a phrase. The object is a class where the relation is LABEL, and else a phrase."""

    relation: Ints
    subject: Ints
    object: Ints

    def take(self, positions: Ints) -> "Atoms":
        return Atoms(self.relation[positions], self.subject[positions], self.object[positions])

    def known_to(self, vocabulary: Vocabulary) -> Bools:
        """Whether the ontology has each atom's class or relation."""
        label = self.relation == LABEL
        return np.where(label, self.object < len(vocabulary.classes), self.relation < len(vocabulary.relations))

    def of_entities(self, entity: Ints) -> "Atoms":
        """The same statements about the phrases' entities."""
        related = self.relation != LABEL
        return Atoms(self.relation, entity[self.subject], np.where(related, entity[self.object * related], self.object))


class Votes(NamedTuple):
    """The highest confidence that each extractor gave each atom it proposed."""

    atom: Ints
    extractor: Ints
    confidence: Floats


@dataclass(frozen=True)
class Candidates:
    atoms: Atoms
    """Distinct and sorted. Relations and classes beyond the ontology's stand for predicates and entities."""
    votes: Votes
    mentions: Ints
    """How many triples and type cells propose each atom."""
    of_triple: Ints

    @property
    def topic(self) -> Ints:
        """One number for the labels of a class, and one for the atoms of a relation."""
        atoms = self.atoms
        return number_rows(atoms.relation, np.where(atoms.relation == LABEL, atoms.object, 0))[0]


def propose(extractions: Extractions, vocabulary: Vocabulary) -> Candidates:
    stated = _stated_atoms(extractions, vocabulary)
    columns = [(*stated, extractions.extractor.codes + 2, extractions.confidence)]
    for ends, types in (extractions.subject, extractions.subject_type), (extractions.object, extractions.object_type):
        classes = np.append(vocabulary.classes.numbers(types.values), -1)[types.codes]
        typed = np.flatnonzero(classes >= 0)
        # Extractor 0 is the type columns, and 1 is that of the triples which name none.
        label, extractor = np.full(len(typed), LABEL), np.zeros(len(typed), dtype=np.int64)
        columns.append((label, ends[typed], classes[typed], extractor, extractions.confidence[typed]))
    relation, subject, object_, extractor, confidence = map(np.concatenate, zip(*columns, strict=True))
    atom, first = number_rows(relation, subject, object_)
    vote, first_vote = number_rows(atom, extractor)
    votes = Votes(atom[first_vote], extractor[first_vote], highest(vote, confidence, len(first_vote)))
    atoms = Atoms(relation, subject, object_).take(first)
    return Candidates(atoms, votes, np.bincount(atom), atom[: len(extractions.ids)])


def _stated_atoms(extractions: Extractions, vocabulary: Vocabulary) -> Atoms:
    named, backwards = vocabulary.match_relations(extractions)
    named, backwards = named[extractions.relation], backwards[extractions.relation]
    relation = np.where(named >= 0, named, len(vocabulary.relations) + extractions.predicate)
    backwards = np.where(named >= 0, backwards, extractions.relations.backwards[extractions.relation])
    subject, object_ = swapped(extractions.subject, extractions.object, backwards)
    labels = relation == LABEL
    object_[labels] = _classes(extractions, vocabulary, object_[labels])
    return Atoms(relation, subject, object_)


def _classes(extractions: Extractions, vocabulary: Vocabulary, categories: Ints) -> Ints:
    """The class of each category phrase: by its own spelling, or else by another spelling of its entity."""
    entity, names = extractions.entity, extractions.phrases.names
    spellings = np.flatnonzero(np.isin(entity, entity[categories]))
    own = np.full(len(entity), -1)
    own[spellings] = vocabulary.classes.numbers(names[phrase] for phrase in spellings)
    named = own[leaders(own, entity, np.bincount(categories, minlength=len(entity)))][categories]
    return np.where(named >= 0, named, len(vocabulary.classes) + entity[categories])
