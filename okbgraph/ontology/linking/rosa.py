"""Maps predicates to a reference's relations by ROSA rules (Galárraga et al. 2014, section 4.4)."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.links import Links
from okbgraph.ontology.linking.reference import Reference

Pair = tuple[int, int]

_LEAST_SUPPORT = 3
_LEAST_CONFIDENCE = 0.5
_LEAST_SHARE_OF_KNOWN = 0.75
"""Of a predicate's pairs that the reference has any fact of.

PCA confidence passes over a pair whose subject lacks the relation, so a vague predicate scores 1 for several.
"""


class Mapping(NamedTuple):
    predicate_id: str
    relation: str
    inverse: bool
    confidence: float


def map_predicates(extractions: Extractions, reference: Reference, links: Links) -> list[Mapping]:
    """For each predicate its best equivalence, by the lower PCA confidence of the rule's two directions.

    The reference's facts are not in the graph, so Cypher cannot count these rules.
    """
    target = np.full(len(extractions.entity), -1)
    target[links.phrase] = links.reference
    subject, object_ = (target[end] for end in extractions.forward_ends())
    linked, facts = (subject >= 0) & (object_ >= 0), reference.facts
    ours = _pairs_by(extractions.predicate[linked].tolist(), subject[linked].tolist(), object_[linked].tolist())
    theirs = _pairs_by(facts.relation.codes.tolist(), facts.subject.tolist(), facts.object.tolist())
    wanted = {pair for pairs in ours.values() for x, y in pairs for pair in ((x, y), (y, x))}
    relations_on = defaultdict(list)
    for relation, pairs in theirs.items():
        for x, y in pairs & wanted:
            relations_on[x, y].append((relation, False))
            relations_on[y, x].append((relation, True))

    mappings = []
    for predicate, pairs in sorted(ours.items()):
        rules, known = [], sum(bool(relations_on[pair]) for pair in pairs)
        for (relation, inverse), support in Counter(found for pair in pairs for found in relations_on[pair]).items():
            if support >= max(_LEAST_SUPPORT, _LEAST_SHARE_OF_KNOWN * known):
                stated = {(y, x) for x, y in pairs} if inverse else pairs
                size = max(_pca_body_size(stated, theirs[relation]), _pca_body_size(theirs[relation], stated))
                rules.append((support / size, support, -relation, not inverse))
        confidence, _, relation, forwards = max(rules, default=(0.0, 0, 0, True))
        if confidence >= _LEAST_CONFIDENCE:
            predicate_id = extractions.relations.cluster.values[predicate]
            mappings.append(Mapping(predicate_id, facts.relation.values[-relation], not forwards, confidence))
    return mappings


def _pairs_by(relations: Iterable[int], subjects: Iterable[int], objects: Iterable[int]) -> dict[int, set[Pair]]:
    pairs = defaultdict(set)
    for relation, subject, object_ in zip(relations, subjects, objects, strict=True):
        pairs[relation].add((subject, object_))
    return pairs


def _pca_body_size(body: set[Pair], head: set[Pair]) -> int:
    """The body's pairs whose entity on the head's more functional side has the head."""
    subjects, objects = ({pair[side] for pair in head} for side in (0, 1))
    side, known = (0, subjects) if len(subjects) >= len(objects) else (1, objects)
    return sum(pair[side] in known for pair in body)
