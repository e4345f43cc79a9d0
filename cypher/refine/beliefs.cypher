// What refine wrote on these facts, unless they have changed since.
UNWIND $ids AS id
MATCH (:OkbEntity)-[f:FACT {id: id}]->()
USING INDEX SEEK f:FACT(id)
WHERE f.belief IS NOT NULL
RETURN collect([f.id, f.belief, f.accepted, f.lowered_by, f.okb_weaker_triples])
