// Rows: two phrases, score, method.
UNWIND $rows AS row
MATCH (a:OkbPhrase {id: row[0]})
MATCH (b:OkbPhrase {id: row[1]})
CREATE (a)-[:SAME_AS {score: row[2], method: row[3]}]->(b)
