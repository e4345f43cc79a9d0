// Rows: two phrases.
UNWIND $rows AS row
MATCH (a:OkbPhrase {id: row[0]})-[edge:SAME_AS]->(b:OkbPhrase {id: row[1]})
WHERE edge.method IS NOT NULL
DELETE edge
