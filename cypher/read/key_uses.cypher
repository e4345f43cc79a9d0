// Rows: a node's key and its hash. How each key is used, in the layout of okbgraph.store.node_keys.KeyUse.
UNWIND $rows AS row
CALL (row) {
  MATCH (p:OkbPhrase)-[t:TRIPLE {okb_subject: row[1]}]->() USING INDEX SEEK t:TRIPLE(okb_subject)
  WHERE t.subject_key = row[0]
  RETURN p, t.subject_type AS type
  UNION ALL
  MATCH ()-[t:TRIPLE {okb_object: row[1]}]->(p:OkbPhrase) USING INDEX SEEK t:TRIPLE(okb_object)
  WHERE t.object_key = row[0]
  RETURN p, t.object_type AS type
}
WITH row[0] AS key, p, type, count(*) AS triples
RETURN collect([key, p.id, p.name, type, head([(p)-[:MEMBER_OF]->(e:OkbEntity) | e.id]), triples])
