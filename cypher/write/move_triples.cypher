// Rows: triple, its new subject, its new object. An edge cannot be moved, so it is made again as it was.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[old:TRIPLE {id: row[0]}]->()
USING INDEX SEEK old:TRIPLE(id)
WITH collect([old, row[1], row[2]]) AS moves
UNWIND moves AS move
MATCH (s:OkbPhrase {id: move[1]})
MATCH (o:OkbPhrase {id: move[2]})
WITH s, o, move[0] AS old
CREATE (s)-[new:TRIPLE]->(o)
SET new = properties(old)
DELETE old
