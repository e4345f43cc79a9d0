// The EQUIV_REL edges that okbgraph wrote from these relations.
UNWIND $ids AS id
MATCH (a:OkbRelation {id: id})-[edge:EQUIV_REL]->(b:OkbRelation)
WHERE edge.method IS NOT NULL
RETURN collect([a.id, b.id, edge.score, edge.method, edge.inverse, edge.support, edge.confidence])
