"""Maps predicates to a reference's relations by ROSA rules (Galárraga et al. 2014, section 4.4)."""

from typing import NamedTuple

import numpy as np

from okbgraph.arrays import Ints, best_of_group, number_rows
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.joins import join
from okbgraph.ontology.linking.links import Links
from okbgraph.ontology.linking.reference import Reference
from okbgraph.relations.method import Overlaps, RuleCounts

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
    ours = np.unique(np.stack([extractions.predicate, subject, object_])[:, linked], axis=1)
    facts = reference.facts
    rules = _count(ours, np.stack([facts.relation.codes, facts.subject, facts.object]), len(reference.ids))
    rules = rules.where(rules.confidence >= _LEAST_CONFIDENCE)
    best = best_of_group(rules.overlaps.a, rules.confidence, rules.overlaps.support)
    (a, b, inverse, _), confidence = rules.overlaps, rules.confidence
    predicate_ids = extractions.relations.cluster.values
    return [
        Mapping(predicate_ids[a[rule]], facts.relation.values[b[rule]], bool(inverse[rule]), float(confidence[rule]))
        for rule in best
    ]


def _count(ours: Ints, theirs: Ints, size: int) -> RuleCounts:
    """Both hold distinct columns of (relation, subject, object) over the same `size` entities."""
    keys = np.concatenate([theirs[1] * size + theirs[2], theirs[2] * size + theirs[1]])
    fact, match = join(ours[1] * size + ours[2], keys)
    turned, match = np.divmod(match, max(theirs.shape[1], 1))
    rule, first = number_rows(ours[0, fact], theirs[0, match], turned)
    overlaps = Overlaps(ours[0, fact][first], theirs[0, match][first], turned[first] == 1, np.bincount(rule))
    overlaps = overlaps.where(overlaps.support >= _LEAST_SUPPORT)
    rows = []
    for a, b, inverse in zip(overlaps.a, overlaps.b, overlaps.inverse, strict=True):
        pairs_a, pairs_b = ours[1:, ours[0] == a], theirs[1:, theirs[0] == b]
        sizes = _pca_body_size(pairs_a, pairs_b, inverse), _pca_body_size(pairs_b, pairs_a, inverse)
        rows.append((*sizes, pairs_a.shape[1], pairs_b.shape[1]))
    return RuleCounts(overlaps, *np.array(rows, dtype=np.int64).reshape(-1, 4).T)


def _pca_body_size(body: Ints, head: Ints, inverse: bool) -> int:
    """The body's pairs for whose entity the head says something, on the head's more functional argument."""
    argument = int(len(np.unique(head[0])) < len(np.unique(head[1])))
    return int(np.isin(body[argument ^ int(inverse)], head[argument]).sum())
