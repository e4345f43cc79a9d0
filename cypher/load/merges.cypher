// The aliases of the $most entities with several that a sample of a load's triples uses most.
MATCH (s:OkbPhrase)-[t:TRIPLE {okb_load: $load}]->(o)
USING INDEX SEEK t:TRIPLE(okb_load)
WITH s, o LIMIT $triples
UNWIND [s, o] AS p
MATCH (p)-[:MEMBER_OF]->(e:OkbEntity) WHERE size(e.aliases) > 1
WITH e, count(*) AS uses
ORDER BY uses DESC, e.name LIMIT $most
RETURN collect(e.aliases)
