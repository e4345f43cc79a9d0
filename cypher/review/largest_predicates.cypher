// The ids of the predicates with the most relations.
MATCH (r:OkbRelation)-[edge:EQUIV_REL]->() WHERE edge.method IS NOT NULL
MATCH (r)-[:MEMBER_OF]->(p:OkbPredicate)
WITH p, count(*) AS edges
ORDER BY edges DESC, p.name LIMIT $most
RETURN collect(p.id)
