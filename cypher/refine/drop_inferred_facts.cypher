// Deletes up to $most inferred facts, and says how many.
MATCH (:OkbEntity)-[f:INFERRED_FACT]->(:OkbEntity|OkbCategory) WHERE f.predicate_id IS NOT NULL
WITH f LIMIT $most
DELETE f
RETURN count(*)
