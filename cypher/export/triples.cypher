// The triples whose subjects' ids begin with a prefix, resolved or not.
MATCH (s:OkbPhrase) WHERE s.id STARTS WITH $prefix
MATCH (s)-[t:TRIPLE]->(o:OkbPhrase)
RETURN collect([s.name, t.relation, o.name, t.source, t.sentence, t.context, t.extractor, t.subject_type,
                t.object_type, t.confidence, t.id,
                head([(s)-[:MEMBER_OF]->(e:OkbEntity) | e.id]),
                t.relation_id,
                head([(o)-[:MEMBER_OF]->(e:OkbEntity) | e.id]),
                head([(s)-[:LINKS_TO]->(r:OkbReference) | r.id]),
                head([(o)-[:LINKS_TO]->(r:OkbReference) | r.id]),
                t.subject_key, t.object_key])
