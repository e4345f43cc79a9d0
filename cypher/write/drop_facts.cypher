// Rows: a fact's id.
UNWIND $rows AS id
MATCH (:OkbEntity)-[f:FACT {id: id}]->()
USING INDEX SEEK f:FACT(id)
DELETE f
