// An entity's best attested facts.
MATCH (e:OkbEntity {id: $id})-[f:FACT]-(:OkbEntity)
USING INDEX SEEK e:OkbEntity(id)
WHERE f.predicate_id IS NOT NULL
WITH DISTINCT f
ORDER BY f.triples DESC, f.predicate, f.id LIMIT $most
RETURN collect([startNode(f).name, f.predicate, endNode(f).name, f.triples, f.sources, f.belief, f.lowered_by])
