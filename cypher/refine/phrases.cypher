// The phrases whose ids begin with a prefix, in the layout of okbgraph.ontology.extractions, and their SAME_AS edges.
MATCH (p:OkbPhrase) WHERE p.id STARTS WITH $prefix
MATCH (p)-[:MEMBER_OF]->(e:OkbEntity)
WITH collect([p.id, p.name, e.id, false]) AS phrases
RETURN phrases, COLLECT {
  MATCH (a:OkbPhrase) WHERE a.id STARTS WITH $prefix
  MATCH (a)-[edge:SAME_AS]->(b:OkbPhrase) WHERE edge.method IS NOT NULL
  RETURN [a.id, b.id, coalesce(edge.score, 1.0)]
}
