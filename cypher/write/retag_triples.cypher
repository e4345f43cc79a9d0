// Rows: a relation's id, a subject type, an object type, and the relation that its triples of these types now name.
// A fifth value narrows them to those whose objects begin with `by`, or to the others.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[t:TRIPLE {relation_id: row[0]}]->(o)
USING INDEX SEEK t:TRIPLE(relation_id)
WHERE coalesce(t.subject_type, '') = row[1] AND coalesce(t.object_type, '') = row[2]
  AND (row[4] IS NULL OR row[4] = (o.name STARTS WITH 'by ' AND o.name =~ '(?s)by [^0-9].*'))
SET t.relation_id = row[3]
