// The SAME_AS edges that okbgraph wrote from these phrases.
UNWIND $ids AS id
MATCH (a:OkbPhrase {id: id})-[edge:SAME_AS]->(b:OkbPhrase)
WHERE edge.method IS NOT NULL
RETURN collect([a.id, b.id, edge.score, edge.method])
