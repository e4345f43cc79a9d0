// The ids of at most $most triples of a relation.
MATCH (:OkbPhrase)-[t:TRIPLE {relation_id: $id}]->()
USING INDEX SEEK t:TRIPLE(relation_id)
WITH t LIMIT $most
RETURN collect(t.id)
