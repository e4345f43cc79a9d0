// Rows: a predicate's id and its new name, or null where it is retired, which ends its inferred facts.
UNWIND $rows AS row
MATCH (:OkbEntity)-[f:INFERRED_FACT {predicate_id: row[0]}]->()
USING INDEX SEEK f:INFERRED_FACT(predicate_id)
SET f.predicate = row[1]
WITH f WHERE f.predicate IS NULL
DELETE f
