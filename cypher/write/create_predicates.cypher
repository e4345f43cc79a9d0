// Rows: id, name, aliases.
UNWIND $rows AS row
CREATE (:Predicate:OkbPredicate {id: row[0], name: row[1], aliases: row[2], former_ids: []})
