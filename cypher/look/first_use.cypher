// The source and id of a phrase's first triple: within $source, if that is given.
MATCH (p:OkbPhrase {id: $id})-[t:TRIPLE]-(:OkbPhrase)
USING INDEX SEEK p:OkbPhrase(id)
WHERE $source IS NULL OR t.source = $source
RETURN t.source, t.id
ORDER BY t.source, t.id LIMIT 1
