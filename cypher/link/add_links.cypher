// Rows: phrase, reference, score.
UNWIND $rows AS row
MATCH (p:OkbPhrase {id: row[0]})
MERGE (reference:OkbReference {id: row[1]}) ON CREATE SET reference:Reference:OkbReference
CREATE (p)-[:LINKS_TO {score: row[2]}]->(reference)
