// Some pairs of entities that a relation of $first and one of $second are both stated of.
// Rows: subject, first phrase, object, second phrase, and whether that one runs from the object to the subject.
UNWIND $first AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {relation_id: id}]->(o)
USING INDEX SEEK t:TRIPLE(relation_id)
CALL (s, o) {
  MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
  MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
  RETURN x, y
}
WITH x, y, min(t.relation) AS ours
CALL (x, y, ours) {
  WITH [(x)<-[:MEMBER_OF]-(p:OkbPhrase) | p] AS subjects, [(y)<-[:MEMBER_OF]-(q:OkbPhrase) | q] AS objects
  UNWIND subjects AS p
  UNWIND objects AS q
  MATCH (p)-[u:TRIPLE]-(q) WHERE u.relation_id IN $second AND u.relation <> ours
  RETURN u.relation AS theirs, startNode(u) <> p AS turned
}
WITH x, y, ours, min([theirs, turned]) AS other
WITH [x.name, ours, y.name] + other AS row ORDER BY row LIMIT $most
RETURN collect(row)
