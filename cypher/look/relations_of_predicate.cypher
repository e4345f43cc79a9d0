// The ids of a predicate's relations.
MATCH (:OkbPredicate {id: $id})<-[:MEMBER_OF]-(r:OkbRelation)
RETURN collect(r.id)
