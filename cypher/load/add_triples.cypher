// Rows: subject's id, object's id, the edge's properties.
UNWIND $rows AS row
MATCH (s:OkbPhrase {id: row[0]})
MATCH (o:OkbPhrase {id: row[1]})
CREATE (s)-[t:TRIPLE]->(o)
SET t = row[2]
