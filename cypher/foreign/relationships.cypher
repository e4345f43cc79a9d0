// Relationships by element id, with the $wanted ones of their properties: embeddings stay on the server.
UNWIND $ids AS id
MATCH (s)-[r]->(o) WHERE elementId(r) = id
RETURN collect([elementId(s), type(r), elementId(o), [name IN keys(r) WHERE toLower(name) IN $wanted | [name, r[name]]]])
