// Rows: an entity's or predicate's id, name, aliases, and former ids with their anchors. Users' properties stay.
UNWIND $rows AS row
CALL (row) {
  MATCH (n:OkbEntity {id: row[0]}) RETURN n
  UNION ALL
  MATCH (n:OkbPredicate {id: row[0]}) RETURN n
}
SET n.name = row[1], n.aliases = row[2], n.former_ids = [entry IN row[3] | entry[0]]
FOREACH (entry IN row[3] |
  MERGE (former:OkbFormer {id: entry[0]})
  SET former.anchor = entry[1], former.successor = n.id)
