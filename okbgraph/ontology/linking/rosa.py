"""Maps predicates to a reference's relations by ROSA rules (Galárraga et al. 2014, section 4.4)."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import best_of_group, stacked
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.links import Links
from okbgraph.ontology.linking.reference import Reference
from okbgraph.relations.counting import PairTable
from okbgraph.relations.method import MOST_ON_A_PAIR

_LEAST_SUPPORT = 3
_LEAST_CONFIDENCE = 0.5


class Mapping(NamedTuple):
    predicate_id: str
    relation: str
    inverse: bool
    confidence: float


def map_predicates(extractions: Extractions, reference: Reference, links: Links) -> list[Mapping]:
    """For each predicate its best equivalence, by the lower PCA confidence of the rule's two directions."""
    target = np.full(len(extractions.entity), -1)
    target[links.phrase] = links.reference
    subject, object_ = (target[end] for end in extractions.forward_ends())
    linked = (subject >= 0) & (object_ >= 0)
    facts, predicate_ids = reference.facts, extractions.relations.cluster.values
    # The reference's relations are numbered after the predicates.
    ours = extractions.predicate[linked], subject[linked], object_[linked]
    table = PairTable(*stacked([ours, (facts.relation.codes + len(predicate_ids), facts.subject, facts.object)]))
    found = table.overlaps(MOST_ON_A_PAIR)
    across = (found.a < len(predicate_ids)) & (found.b >= len(predicate_ids))
    rules = table.count(found.where(across & (found.support >= _LEAST_SUPPORT)))
    rules = rules.where(rules.confidence >= _LEAST_CONFIDENCE)
    best = best_of_group(rules.overlaps.a, rules.confidence, rules.overlaps.support)
    (a, b, inverse, _), confidence = rules.overlaps, rules.confidence
    b = b - len(predicate_ids)
    return [
        Mapping(predicate_ids[a[rule]], facts.relation.values[b[rule]], bool(inverse[rule]), float(confidence[rule]))
        for rule in best
    ]
