// The names of each triple's ends, then the triple in the layout of okbgraph.store.snapshot.
UNWIND $ids AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o)
USING INDEX SEEK t:TRIPLE(id)
RETURN collect([s.name, o.name, t.id, s.id, o.id, t.relation_id, t.relation, t.source, t.sentence, t.context,
                t.extractor, t.subject_type, t.object_type, t.confidence, t.subject_key, t.object_key])
