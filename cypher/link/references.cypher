// The ids of all references.
MATCH (reference:OkbReference)
RETURN reference.id
