// The references that these phrases link to: phrase, reference, score.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})-[link:LINKS_TO]->(reference:OkbReference)
RETURN collect([p.id, reference.id, link.score])
