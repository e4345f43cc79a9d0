"""Grounds the rules of knowledge graph identification (Pujara et al. 2013), lazily.

Forward chaining gives each atom a ceiling that its belief cannot exceed. An atom that nobody proposed exists only
if its ceiling passes a floor, and an exclusion is grounded only if its two ceilings can violate it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.joins import find, highest, join, pairs_within
from okbgraph.ontology.candidates import Atoms
from okbgraph.ontology.extractions import Coreference, Extractions
from okbgraph.ontology.vocabulary import LABEL, Vocabulary

IMPLICATIONS = ("same_as", "subclass", "subproperty", "inverse", "domain", "range")
KINDS = (*IMPLICATIONS, "disjoint", "disjoint_relation", "functional", "inverse_functional")

_FLOOR = 0.1
# These two keep the number of rules linear around hubs.
_MOST_COPIES = 64
_MOST_RIVALS = 20


class Rules(NamedTuple):
    """An implication wants body - slack <= head, and an exclusion wants body + head <= 1."""

    kind: Ints
    body: Ints
    head: Ints
    slack: Floats

    @property
    def excludes(self) -> Bools:
        return self.kind >= len(IMPLICATIONS)

    def where(self, keep: Bools | Ints) -> "Rules":
        return Rules(self.kind[keep], self.body[keep], self.head[keep], self.slack[keep])


class Program(NamedTuple):
    atoms: Atoms
    proposed: Ints
    """Where the candidates are among the atoms."""
    ceiling: Floats
    rules: Rules


class _Step(NamedTuple):
    kind: str
    body: Ints
    heads: Atoms
    slack: Floats | float = 0.0


def ground(candidates: Atoms, evidence: Floats, extractions: Extractions, vocabulary: Vocabulary) -> Program:
    return _Grounder(candidates, extractions, vocabulary).program(evidence)


class _Grounder:
    def __init__(self, candidates: Atoms, extractions: Extractions, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._entity = extractions.entity
        self._spellings = np.bincount(self._entity)
        a, b, score = extractions.same
        self._same = Coreference(np.concatenate([a, b]), np.concatenate([b, a]), np.concatenate([score, score]))
        phrases = len(self._entity) + 1
        relations = len(vocabulary.relations) + len(extractions.relations.names)
        self._shape = relations, phrases, phrases + len(vocabulary.classes)
        self._candidates = self._keys(candidates)
        facts, counts = np.unique(self._keys(candidates.of_entities(self._entity)), return_counts=True)
        self._repeated_facts = facts[counts > 1]

    def program(self, evidence: Floats) -> Program:
        keys, ceiling = self._chain(evidence)
        atoms = self._atoms(keys)
        parts = []
        for step in self._implications(atoms):
            head = find(keys, self._keys(step.heads))
            kept = (head >= 0) & (head != step.body)
            parts.append((step.kind, step.body[kept], head[kept], np.broadcast_to(step.slack, head.shape)[kept]))
        bound = np.maximum(ceiling, _FLOOR)
        for kind, a, b in self._exclusions(atoms, bound):
            kept = bound[a] + bound[b] > 1
            parts.append((kind, a[kept], b[kept], np.ones(kept.sum())))
        columns = ((np.full(len(body), KINDS.index(kind)), body, head, slack) for kind, body, head, slack in parts)
        rules = Rules(*map(np.concatenate, zip(*columns, strict=True)))
        return Program(atoms, find(keys, self._candidates), ceiling, rules)

    def _keys(self, atoms: Atoms) -> Ints:
        return np.asarray(np.ravel_multi_index(atoms, self._shape))

    def _atoms(self, keys: Ints) -> Atoms:
        return Atoms(*np.unravel_index(keys, self._shape))

    def _chain(self, evidence: Floats) -> tuple[Ints, Floats]:
        keys, ceiling = self._candidates, evidence.copy()
        risen, values = keys[ceiling > _FLOOR], ceiling[ceiling > _FLOOR]
        while len(risen):
            atoms = self._atoms(risen)
            steps = list(self._implications(atoms))
            copyable = self._copyable(atoms)
            heads = np.concatenate([self._keys(step.heads) for step in steps])
            implied = np.concatenate([values[step.body] - step.slack for step in steps])
            may_add = np.concatenate([copyable[step.body] | (step.kind != "same_as") for step in steps])
            kept = (implied > _FLOOR) & (may_add | (find(keys, heads) >= 0))
            heads, number = np.unique(heads[kept], return_inverse=True)
            implied = highest(number, implied[kept], len(heads))
            new = heads[find(keys, heads) < 0]
            places = np.searchsorted(keys, new)
            keys, ceiling = np.insert(keys, places, new), np.insert(ceiling, places, 0.0)
            at = find(keys, heads)
            rises = implied > ceiling[at]
            risen, values = heads[rises], implied[rises]
            ceiling[at[rises]] = values
        return keys, ceiling

    def _copyable(self, atoms: Atoms) -> Bools:
        """Whether copies of an atom for the other spellings of its entities could change a belief, and are few."""
        facts = atoms.of_entities(self._entity)
        label = atoms.relation == LABEL
        known = atoms.known_to(self._vocabulary)
        few = (
            self._spellings[facts.subject] * np.where(label, 1, self._spellings[facts.object * ~label]) <= _MOST_COPIES
        )
        return (known & label) | (few & (known | (find(self._repeated_facts, self._keys(facts)) >= 0)))

    def _implications(self, atoms: Atoms) -> Iterator[_Step]:
        relation, subject, object_ = atoms
        label = relation == LABEL
        body, edge = join(subject, self._same.a)
        yield _Step("same_as", body, atoms.take(body)._replace(subject=self._same.b[edge]), 1 - self._same.score[edge])
        body, edge = join(np.where(label, -1, object_), self._same.a)
        yield _Step("same_as", body, atoms.take(body)._replace(object=self._same.b[edge]), 1 - self._same.score[edge])
        body, term = self._apply("subclass", np.where(label, object_, -1))
        yield _Step("subclass", body, Atoms(relation[body], subject[body], term))
        body, term = self._apply("subproperty", relation)
        yield _Step("subproperty", body, Atoms(term, subject[body], object_[body]))
        body, term = self._apply("inverse", relation)
        yield _Step("inverse", body, Atoms(term, object_[body], subject[body]))
        for kind, end in ("domain", subject), ("range", object_):
            body, term = self._apply(kind, relation)
            yield _Step(kind, body, Atoms(np.full(len(body), LABEL), end[body], term))

    def _apply(self, kind: str, terms: Ints) -> tuple[Ints, Ints]:
        left, right = self._vocabulary.pairs(kind, both_ways=kind == "inverse")
        body, axiom = join(terms, left)
        return body, right[axiom]

    def _exclusions(self, atoms: Atoms, bound: Floats) -> Iterator[tuple[str, Ints, Ints]]:
        relation, subject, object_ = atoms
        label = relation == LABEL
        yield "disjoint", *self._disjoint("disjoint", np.where(label, object_, -1), subject)
        yield "disjoint_relation", *self._disjoint("disjoint_relation", relation, subject * self._shape[2] + object_)
        for kind, key, value in ("functional", subject, object_), ("inverse_functional", object_, subject):
            ruled = np.flatnonzero(np.isin(relation, self._vocabulary.pairs(kind)[0]))
            group = number_rows(relation[ruled], key[ruled])[0]
            order = np.lexsort((-bound[ruled], group))
            ruled, group = ruled[order], group[order]
            # Each value competes with those next to it in strength, which in all but a hub are all the others.
            for distance in range(1, _MOST_RIVALS + 1):
                a, b = ruled[:-distance], ruled[distance:]
                kept = (group[:-distance] == group[distance:]) & (self._entity[value[a]] != self._entity[value[b]])
                yield kind, a[kept], b[kept]

    def _disjoint(self, kind: str, term: Ints, about: Ints) -> tuple[Ints, Ints]:
        left, right = self._vocabulary.pairs(kind, both_ways=True)
        ruled = np.flatnonzero(np.isin(term, left))
        a, b = (ruled[side] for side in pairs_within(about[ruled]))
        width = left.max(initial=0) + 1
        kept = find(left * width + right, term[a] * width + term[b]) >= 0
        return a[kept], b[kept]
