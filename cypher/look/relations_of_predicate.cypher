// The ids of a predicate's relations.
MATCH (p:OkbPredicate {id: $id})<-[:MEMBER_OF]-(r:OkbRelation)
USING INDEX SEEK p:OkbPredicate(id)
RETURN collect(r.id)
