// The links of the phrases whose ids begin with a prefix: phrase, reference, score.
MATCH (p:OkbPhrase) WHERE p.id STARTS WITH $prefix
MATCH (p)-[link:LINKS_TO]->(reference:OkbReference)
RETURN collect([p.id, reference.id, link.score])
