// The triples that a load added.
MATCH (:OkbPhrase)-[t:TRIPLE {okb_load: $load}]->()
USING INDEX SEEK t:TRIPLE(okb_load)
RETURN t.id
