"""What the triples say about two meanings."""

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.matrices import cells, jaccard, ratio
from okbgraph.nouns.pairs import Pairs


def shared_facts(pairs: Pairs) -> Floats:
    """Facts that both have, other than by a catch-all relation."""
    return pairs.shared(pairs.profiles.facts)


def share_of_facts(pairs: Pairs) -> Floats:
    """The shared facts, as a share of the facts of the one that has fewer."""
    held = np.diff(pairs.profiles.facts.indptr)
    return ratio(shared_facts(pairs), np.minimum(held[pairs.a], held[pairs.b]))


def relations_of_shared_facts(pairs: Pairs) -> Floats:
    """In how many different relations they share a fact."""
    facts = pairs.profiles.facts
    return ((facts[pairs.a] * facts[pairs.b]) @ pairs.profiles.slot_of_fact).sign().sum(axis=1)


def shared_identifying_facts(pairs: Pairs) -> Floats:
    """Shared facts whose wording allows one holder, such as being the capital of something."""
    return pairs.shared(pairs.profiles.identifying_facts)


def shared_vague_facts(pairs: Pairs) -> Floats:
    """Facts that both have by a catch-all relation, or classes that both are in."""
    return pairs.shared(pairs.profiles.vague_facts)


def shared_neighbours(pairs: Pairs) -> Floats:
    """Things that both are related to, in any way."""
    return pairs.shared(pairs.profiles.neighbours)


def names_at_shared_neighbour(pairs: Pairs) -> Ints:
    """How few names in the store have the rarest neighbour that they share. A hub has many."""
    return pairs.smallest_canopy(pairs.task.candidates.neighbour_size)


def relation_likeness(pairs: Pairs) -> Floats:
    """The overlap of the relations that they take part in."""
    return jaccard(pairs.profiles.slots, pairs.a, pairs.b)


def context_likeness(pairs: Pairs) -> Floats:
    """The overlap of the rarer words in their sentences and their neighbours' names."""
    return pairs.context_likeness


def related_to_each_other(pairs: Pairs) -> Floats:
    """The share of the rarer one's triples that have the other at their far end."""
    fewer = np.minimum(pairs.profiles.triples[pairs.a], pairs.profiles.triples[pairs.b])
    return ratio(cells(pairs.profiles.related, pairs.a, pairs.b), fewer)


def equated(pairs: Pairs) -> Floats:
    """Triples which say that one is the other."""
    return cells(pairs.profiles.equated, pairs.a, pairs.b)


def uses_of_shorter(pairs: Pairs) -> Ints:
    """The triples of the shorter name."""
    return pairs.profiles.triples[pairs.a]


def uses_of_longer(pairs: Pairs) -> Ints:
    """The triples of the longer name."""
    return pairs.profiles.triples[pairs.b]
