// Rows: relation, predicate, whether the relation reads it backwards.
UNWIND $rows AS row
MATCH (r:OkbRelation {id: row[0]})
MATCH (p:OkbPredicate {id: row[1]})
FOREACH (old IN [(r)-[member:MEMBER_OF]->(:OkbPredicate) | member] | DELETE old)
CREATE (r)-[:MEMBER_OF {inverse: row[2]}]->(p)
