// Rows: two relations, score, method, inverse, support, confidence.
UNWIND $rows AS row
MATCH (a:OkbRelation {id: row[0]})
MATCH (b:OkbRelation {id: row[1]})
CREATE (a)-[:EQUIV_REL {score: row[2], method: row[3], inverse: row[4], support: row[5], confidence: row[6]}]->(b)
