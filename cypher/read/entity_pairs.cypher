// The pairs of entities that these triples, and all the triples of these phrases and relations, are between.
CALL () {
  UNWIND $triples AS id
  MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o) USING INDEX SEEK t:TRIPLE(id) RETURN s, o
  UNION ALL
  UNWIND $phrases AS id
  MATCH (s:OkbPhrase {id: id})-[:TRIPLE]-(o) USING INDEX SEEK s:OkbPhrase(id) RETURN s, o
  UNION ALL
  UNWIND $relations AS id
  MATCH (s:OkbPhrase)-[t:TRIPLE {relation_id: id}]->(o) USING INDEX SEEK t:TRIPLE(relation_id) RETURN s, o
}
CALL (s, o) {
  MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
  MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
  RETURN CASE WHEN x.id <= y.id THEN [x.id, y.id] ELSE [y.id, x.id] END AS pair
}
RETURN collect(DISTINCT pair)
