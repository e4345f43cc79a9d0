// The triples of format version 1 that lack a property by which `forget` finds them, for subjects' ids with a prefix.
MATCH (s:OkbPhrase) WHERE s.id STARTS WITH $prefix
MATCH (s)-[t:TRIPLE]->(:OkbPhrase)
WHERE t.source IS NOT NULL AND t.okb_source IS NULL OR t.okb_raised_by IS NOT NULL AND t.okb_revised IS NULL
RETURN collect([t.id, t.source])
