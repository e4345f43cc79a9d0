// Each relation phrase with its types, the relation that its triples name, and their number.
MATCH (:OkbPhrase)-[t:TRIPLE]->(:OkbPhrase)
WITH t.relation AS phrase, coalesce(t.subject_type, '') AS subject_type, coalesce(t.object_type, '') AS object_type,
     t.relation_id AS id, count(*) AS triples
RETURN collect([phrase, subject_type, object_type, id, triples])
