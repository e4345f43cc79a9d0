// The ids of the entities with the most phrases, found from the edges, since most entities have none.
MATCH (p:OkbPhrase)-[edge:SAME_AS]->() WHERE edge.method IS NOT NULL
MATCH (p)-[:MEMBER_OF]->(e:OkbEntity)
WITH e, count(*) AS edges
ORDER BY edges DESC, COUNT { (e)-[:FACT]-() } DESC, e.name LIMIT $most
RETURN collect(e.id)
