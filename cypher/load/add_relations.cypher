// Rows: id, name.
UNWIND $rows AS row
OPTIONAL MATCH (known:OkbRelation {id: row[0]})
WITH row WHERE known IS NULL
CREATE (:Relation:OkbRelation {id: row[0], name: row[1]})
