// The facts whose subjects' ids begin with a prefix, in the layout of okbgraph.core.clusters.facts.Fact.
MATCH (x:OkbEntity) WHERE x.id STARTS WITH $prefix
MATCH (x)-[f:FACT]->(y:OkbEntity)
WHERE f.predicate_id IS NOT NULL
RETURN collect([f.id, x.id, y.id, f.predicate_id, f.predicate, f.triples, f.sources, f.confidence])
