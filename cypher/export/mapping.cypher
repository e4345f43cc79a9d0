// What each name became, under each key and in each source, for the phrases whose ids begin with a prefix.
MATCH (p:OkbPhrase) WHERE p.id STARTS WITH $prefix
OPTIONAL MATCH (p)-[:MEMBER_OF]->(e:OkbEntity)
CALL (p) {
  MATCH (p)-[t:TRIPLE]->(:OkbPhrase) RETURN t.subject_key AS key, t.source AS source
  UNION
  MATCH (p)<-[t:TRIPLE]-(:OkbPhrase) RETURN t.object_key AS key, t.source AS source
}
WITH DISTINCT [p.name, key, source, e.id, e.name] AS row
ORDER BY row
RETURN collect(row)
