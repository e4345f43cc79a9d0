// The inferred facts of the entities whose ids begin with a prefix: subject, predicate, object, belief.
MATCH (x:OkbEntity) WHERE x.id STARTS WITH $prefix
MATCH (x)-[f:INFERRED_FACT]->(y:OkbEntity|OkbCategory) WHERE f.predicate_id IS NOT NULL
RETURN collect([x.name, f.predicate, y.name, f.belief])
