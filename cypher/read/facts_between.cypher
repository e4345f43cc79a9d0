// The facts between these pairs of entities, either way round, in the layout of okbgraph.core.clusters.facts.Fact.
UNWIND $pairs AS pair
MATCH (x:OkbEntity {id: pair[0]})
MATCH (y:OkbEntity {id: pair[1]})
WITH DISTINCT x, y
MATCH (x)-[f:FACT]-(y)
WHERE f.predicate_id IS NOT NULL
WITH DISTINCT f
RETURN collect([f.id, startNode(f).id, endNode(f).id, f.predicate_id, f.predicate, f.triples, f.sources, f.confidence])
