// The triples of a source, or of a load. Forgetting is rare, so it scans rather than slow every load with an index.
MATCH (:OkbPhrase)-[t:TRIPLE]->(:OkbPhrase)
WHERE t.source = $source OR t.okb_load = $load
RETURN t.id
