// Rows: a fact's id, belief, accepted, lowered_by, and as JSON the same for those of its triples that fare worse.
UNWIND $rows AS row
MATCH (:OkbEntity)-[f:FACT {id: row[0]}]->()
USING INDEX SEEK f:FACT(id)
SET f.belief = row[1], f.accepted = row[2], f.lowered_by = row[3], f.okb_weaker_triples = row[4]
