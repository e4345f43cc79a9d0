// The ids of at most $most triples of a phrase: within $source, if that is given.
MATCH (p:OkbPhrase {id: $id})-[t:TRIPLE]-(:OkbPhrase)
USING INDEX SEEK p:OkbPhrase(id)
WHERE $source IS NULL OR t.source = $source
WITH t LIMIT $most
RETURN collect(t.id)
