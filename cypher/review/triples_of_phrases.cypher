// The ids of at most $most triples of these phrases, in their order: within $source, if that is given.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})-[t:TRIPLE]-(:OkbPhrase)
USING INDEX SEEK p:OkbPhrase(id)
WHERE $source IS NULL OR t.source = $source
WITH t LIMIT $most
RETURN collect(t.id)
