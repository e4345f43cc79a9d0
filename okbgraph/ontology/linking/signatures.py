"""Learns each slot's classes from the likely links of its phrases, and says how well an option fits them.

A phrase is left out of the counts by which its own options are judged.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from okbgraph.core.arrays import Floats, Ints, number_rows, sum_by
from okbgraph.core.joins import find, highest, join
from okbgraph.core.matrices import incidence
from okbgraph.ontology.linking.options import Options
from okbgraph.ontology.linking.reference import Reference
from okbgraph.ontology.linking.slots import Uses
from okbgraph.ontology.vocabulary import Vocabulary

_RAREST_SHARE = 0.01
# A class is a slot's domain where it has this share of the slot's typed phrases, and this many.
_DOMAIN_SHARE = 0.7
_DOMAIN_SUPPORT = 1.5
_DOUBT = 0.25
_LEAST_DOUBT = 0.01


class Clashes(NamedTuple):
    """Per placement: 0, unless a class of the option is disjoint from a domain of the slot."""

    soft: Floats
    """Grows with the share of the slot's phrases that keep to the domain."""
    hard: Floats
    """The same, but only for a domain that is declared or that no other phrase breaks: a reference's types err too."""


class Hierarchy:
    def __init__(self, reference: Reference, vocabulary: Vocabulary) -> None:
        types = vocabulary.classes.numbers(reference.types.values)[reference.types.codes]
        size = len(vocabulary.classes) + 1
        above = (incidence(*vocabulary.pairs("subclass"), (size, size), float) + sparse.eye_array(size)).tocsr()
        while (wider := (above @ above).sign()).nnz > above.nnz:
            above = wider
        stated = incidence(reference.typed, types, (len(reference.ids), size), float)
        self.classes = (stated @ above).sign()
        """Each entity with all its classes."""
        strictly_above = above.sign() - above.multiply(above.T).sign()
        self.leaves = stated - stated.multiply((stated @ strictly_above).sign())
        """Each entity with its most specific classes."""
        self.excluded = (above @ incidence(*vocabulary.pairs("disjoint", both_ways=True), (size, size), float)).sign()
        """Each class with those that it, or a superclass, is disjoint from."""


class Placements:
    """Each option in each distinct slot of its phrase. `chance` is always one probability per option."""

    def __init__(self, options: Options, uses: Uses) -> None:
        self._uses, self._options = uses, len(options.phrase)
        self.seat_of_use, first = number_rows(uses.phrase, uses.slot)
        self.option, self.seat = join(options.phrase, uses.phrase[first])
        self._slot, self._reference = uses.slot[first][self.seat], options.reference[self.option]
        self._weight = np.bincount(self.seat_of_use, uses.weight)[self.seat]

    def mean(self, values: Floats) -> Floats:
        """From one value per placement to one per option."""
        return sum_by(self.option, self._weight * values, self._options)

    def lifts(self, traits: sparse.csr_array, chance: Floats) -> tuple[Floats, Floats]:
        """The log of how much commoner an option's traits are in its slots than in the reference: mean and most."""
        row, trait = traits[self._reference].nonzero()
        mass, size = chance[self.option], len(self.option)
        count, total = self._of_others(mass, row, trait), self._of_others(mass, np.arange(size), 0 * self.seat)[row]
        usual = traits.sum(axis=0)[trait] / traits.shape[0]
        lift = np.log(((count + usual) / (total + 1) + _RAREST_SHARE) / (usual + _RAREST_SHARE))
        mean = np.bincount(row, lift, size) / np.bincount(row, minlength=size).clip(min=1)
        return self.mean(mean), self.mean(highest(row, lift, size))

    def company(self, chance: Floats) -> Floats:
        """How surely other phrases in the same slots mean the same reference."""
        return self.mean(self._of_others(chance[self.option], np.arange(len(self.option)), self._reference).clip(max=1))

    def clashes(self, hierarchy: Hierarchy, chance: Floats) -> Clashes:
        classes = hierarchy.classes[self._reference]
        placement, domain, inside, outside = self._learned_domains(classes, chance[self.option])
        ruled, rule = join(self._slot, self._uses.declared[0])
        placement = np.concatenate([placement, ruled])
        domain = np.concatenate([domain, self._uses.declared[1][rule]])
        doubt = np.concatenate([(outside + _DOUBT) / (inside + outside + _DOUBT), np.zeros(len(ruled))])
        unbroken = np.concatenate([np.exp(-2 * outside), np.ones(len(ruled))])
        strictness = np.log10(doubt.clip(min=_LEAST_DOUBT)) ** 2
        for wanted in np.unique(domain):
            rows = np.flatnonzero(domain == wanted)
            strictness[rows] *= classes[placement[rows]] @ hierarchy.excluded[[wanted]].toarray().ravel() > 0
        size = len(self.option)
        return Clashes(highest(placement, strictness, size), highest(placement, strictness * unbroken, size))

    def _learned_domains(self, classes: sparse.csr_array, mass: Floats) -> tuple[Ints, Ints, Floats, Floats]:
        """Placements, the domains of their slots, and how many other typed phrases lie inside and outside each."""
        typed_mass, width = mass * (classes.sum(axis=1) > 0), classes.shape[1]
        typed = self._of_others(typed_mass, np.arange(len(mass)), 0 * self.seat)
        row, class_ = classes.nonzero()
        in_slot, slot_count = _totals(self._slot[row] * width + class_, mass[row])
        in_seat, seat_count = _totals(self.seat[row] * width + class_, mass[row])
        # A class that under half of a slot's typed phrases have cannot be its domain once one of them is left out.
        common = np.flatnonzero(2 * slot_count >= np.bincount(self._slot, typed_mass)[in_slot // width])
        placement, at = join(self._slot, in_slot[common] // width)
        domain = in_slot[common][at] % width
        inside = slot_count[common][at] - np.append(seat_count, 0)[find(in_seat, self.seat[placement] * width + domain)]
        outside = np.maximum(typed[placement] - inside, 0)
        kept = (inside >= _DOMAIN_SHARE * (inside + outside)) & (inside >= _DOMAIN_SUPPORT)
        return placement[kept], domain[kept], inside[kept], outside[kept]

    def _of_others(self, mass: Floats, rows: Ints, key: Ints) -> Floats:
        """For some placements with a key each: the mass that other phrases in the slot have under that key."""
        in_slot, in_seat = number_rows(self._slot[rows], key)[0], number_rows(self.seat[rows], key)[0]
        return np.maximum(np.bincount(in_slot, mass[rows])[in_slot] - np.bincount(in_seat, mass[rows])[in_seat], 0)


def _totals(keys: Ints, mass: Floats) -> tuple[Ints, Floats]:
    distinct, number = np.unique(keys, return_inverse=True)
    return distinct, sum_by(number, mass, len(distinct))
