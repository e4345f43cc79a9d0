// The phrases whose ids begin with each prefix: id, name, entity, triples.
UNWIND $prefixes AS prefix
MATCH (p:OkbPhrase) WHERE p.id STARTS WITH prefix
OPTIONAL MATCH (p)-[:MEMBER_OF]->(e:OkbEntity)
RETURN collect([p.id, p.name, e.id, COUNT { (p)-[:TRIPLE]-() }])
