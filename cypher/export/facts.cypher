// The facts whose subjects' ids begin with a prefix.
MATCH (x:OkbEntity) WHERE x.id STARTS WITH $prefix
MATCH (x)-[f:FACT]->(y:OkbEntity)
WHERE f.predicate_id IS NOT NULL
RETURN collect([x.name, f.predicate, y.name, f.id, x.id, f.predicate_id, y.id, f.triples, f.sources, f.confidence,
                f.belief])
