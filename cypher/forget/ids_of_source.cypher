// The triples of a source, whose hash is indexed.
MATCH (:OkbPhrase)-[t:TRIPLE {okb_source: $hash}]->()
USING INDEX SEEK t:TRIPLE(okb_source)
WHERE t.source = $source
RETURN t.id
