// The relations whose ids begin with a spelling's key, or with the hash of a loose spelling.
MATCH (r:OkbRelation) WHERE r.id STARTS WITH $prefix
RETURN collect(r.id)
