// Every relation.
MATCH (r:OkbRelation)
RETURN collect(r.id)
