// For each stored triple: its id, then the layout of okbgraph.formats.renaming.Canonical.
UNWIND $ids AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o)
USING INDEX SEEK t:TRIPLE(id)
CALL (s, t, o) {
  MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
  MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
  MATCH (:OkbRelation {id: t.relation_id})-[member:MEMBER_OF]->(p:OkbPredicate)
  RETURN [x.name, CASE WHEN member.inverse THEN t.relation ELSE p.name END, y.name, x.id, y.id] AS names
}
RETURN collect([id, names])
