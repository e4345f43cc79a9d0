// Rows in the layout of okbgraph.core.clusters.facts.Fact.
UNWIND $rows AS row
MATCH (x:OkbEntity {id: row[1]})
MATCH (y:OkbEntity {id: row[2]})
CREATE (x)-[:FACT {id: row[0], predicate_id: row[3], predicate: row[4], triples: row[5], sources: row[6],
                   confidence: row[7]}]->(y)
