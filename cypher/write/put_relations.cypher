// Rows: id, name, signature, the hash of its normal form, its triples by pair of types (JSON).
UNWIND $rows AS row
MERGE (r:OkbRelation {id: row[0]})
SET r:Relation:OkbRelation, r.name = row[1], r.signature = row[2], r.okb_form = row[3], r.okb_uses = row[4]
