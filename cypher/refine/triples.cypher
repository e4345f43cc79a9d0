// The triples whose subjects' ids begin with a prefix, in the layout of okbgraph.ontology.extractions.
MATCH (s:OkbPhrase) WHERE s.id STARTS WITH $prefix
MATCH (s)-[t:TRIPLE]->(o:OkbPhrase)
RETURN collect([t.id, s.id, t.relation_id, o.id, t.confidence, t.extractor, t.subject_type, t.object_type])
