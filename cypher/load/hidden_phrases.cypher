// Format version 1 retired a phrase along with a relation of the same text, and so hid its triples.
MATCH (n:OkbRetired) WHERE EXISTS { (n)-[t:TRIPLE]-() WHERE t.relation_id IS NOT NULL }
RETURN collect([elementId(n), n.id])
