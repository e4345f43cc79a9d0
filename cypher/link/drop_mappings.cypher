// Forgets which relations of a reference the predicates were mapped to.
MATCH (p:OkbPredicate) WHERE p.reference_relation IS NOT NULL
REMOVE p.reference_relation, p.reference_inverse, p.reference_confidence
