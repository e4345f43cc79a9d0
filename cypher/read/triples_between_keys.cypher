// Rows: the hash of a subject's key, and those of objects' keys. The triples between them, as Triple's fields.
UNWIND $rows AS row
MATCH (s:OkbPhrase)-[t:TRIPLE {okb_subject: row[0]}]->(o)
USING INDEX SEEK t:TRIPLE(okb_subject)
WHERE t.okb_object IN row[1]
RETURN collect([s.name, t.relation, o.name, t.source, t.sentence, t.context, t.extractor, t.subject_type,
                t.object_type, t.confidence, t.subject_key, t.object_key])
