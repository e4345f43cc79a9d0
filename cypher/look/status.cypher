// What okbgraph has written, and nothing else.
RETURN COUNT { (:OkbPhrase)-[:TRIPLE]->(:OkbPhrase) } AS triples,
       COUNT { (:OkbPhrase) } AS phrases,
       COUNT { (:OkbEntity) } AS entities,
       COUNT { (:OkbRelation) } AS relations,
       COUNT { (:OkbPredicate) } AS predicates,
       COUNT { (:OkbEntity)-[f:FACT]->(:OkbEntity) WHERE f.predicate_id IS NOT NULL } AS facts
