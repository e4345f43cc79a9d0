// Rows: id, name.
UNWIND $rows AS row
MERGE (r:OkbRelation {id: row[0]})
ON CREATE SET r:Relation, r.name = row[1]
