// Some facts of a predicate, found through its relations' triples.
MATCH (:OkbPredicate {id: $id})<-[:MEMBER_OF]-(r:OkbRelation)
MATCH (s:OkbPhrase)-[t:TRIPLE {relation_id: r.id}]->(o)
USING INDEX SEEK t:TRIPLE(relation_id)
WITH s, o LIMIT 20 * $most
CALL (s, o) {
  MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
  MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
  RETURN x, y
}
WITH DISTINCT x, y
MATCH (x)-[f:FACT]-(y) WHERE f.predicate_id + '' = $id
WITH DISTINCT f
ORDER BY f.triples DESC, f.id LIMIT $most
RETURN collect([startNode(f).name, f.predicate, endNode(f).name, f.triples, f.sources, f.belief, f.lowered_by])
