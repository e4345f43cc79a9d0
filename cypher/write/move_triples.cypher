// Rows: triple, its new subject, its new object; null where it keeps one, which another partition may have changed.
// An edge cannot be moved, so it is made again as it was.
UNWIND $rows AS row
MATCH (subject:OkbPhrase)-[old:TRIPLE {id: row[0]}]->(object)
USING INDEX SEEK old:TRIPLE(id)
WITH collect([old, coalesce(row[1], subject.id), coalesce(row[2], object.id)]) AS moves
UNWIND moves AS move
MATCH (s:OkbPhrase {id: move[1]})
MATCH (o:OkbPhrase {id: move[2]})
WITH s, o, move[0] AS old
CREATE (s)-[new:TRIPLE]->(o)
SET new = properties(old)
DELETE old
