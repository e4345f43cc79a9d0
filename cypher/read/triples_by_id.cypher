// These triples in the layout of okbgraph.store.snapshot, and the names of their ends.
UNWIND $ids AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o)
USING INDEX SEEK t:TRIPLE(id)
RETURN collect([t.id, s.id, o.id, t.relation_id, t.relation, t.source, t.sentence, t.context, t.extractor,
                t.subject_type, t.object_type, t.confidence]),
       collect([s.name, o.name])
