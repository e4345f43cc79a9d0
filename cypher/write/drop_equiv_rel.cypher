// Rows: two relations.
UNWIND $rows AS row
MATCH (a:OkbRelation {id: row[0]})-[edge:EQUIV_REL]->(b:OkbRelation {id: row[1]})
WHERE edge.method IS NOT NULL
DELETE edge
