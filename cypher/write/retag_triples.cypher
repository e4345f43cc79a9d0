// Rows: a relation's id, a subject type, an object type, and the relation that its triples of these types now name.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[t:TRIPLE {relation_id: row[0]}]->()
USING INDEX SEEK t:TRIPLE(relation_id)
WHERE coalesce(t.subject_type, '') = row[1] AND coalesce(t.object_type, '') = row[2]
SET t.relation_id = row[3]
