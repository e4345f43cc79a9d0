// Rows in the layout of okbgraph.ontology.inferred.InferredFact.
UNWIND $rows AS row
MATCH (x:OkbEntity {id: row[0]})
CALL (row) {
  MATCH (y:OkbEntity {id: row[3]}) RETURN y
  UNION ALL
  WITH row WHERE row[3] IS NULL
  MERGE (y:OkbCategory {id: 'ontology:' + row[4]}) ON CREATE SET y:Category:OkbCategory, y.name = row[4]
  RETURN y
}
OPTIONAL MATCH (p:OkbPredicate {id: row[1]})
CREATE (x)-[:INFERRED_FACT {predicate: coalesce(p.name, row[2]), predicate_id: coalesce(p.id, 'ontology:' + row[2]),
                            belief: row[5]}]->(y)
