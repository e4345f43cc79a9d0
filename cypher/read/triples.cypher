// The triples whose subjects' ids begin with a prefix, in the layout of okbgraph.store.snapshot.
MATCH (s:OkbPhrase) WHERE s.id STARTS WITH $prefix
MATCH (s)-[t:TRIPLE]->(o:OkbPhrase)
RETURN collect([t.id, s.id, o.id, t.relation_id, t.relation, t.source, t.sentence, t.context, t.extractor,
                t.subject_type, t.object_type, t.confidence, t.subject_key, t.object_key])
