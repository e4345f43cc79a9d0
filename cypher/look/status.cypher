// What okbgraph has written, and nothing else.
RETURN {
  triples: COUNT { (:OkbPhrase)-[:TRIPLE]->(:OkbPhrase) },
  phrases: COUNT { (:OkbPhrase) },
  entities: COUNT { (:OkbEntity) },
  relations: COUNT { (:OkbRelation) },
  predicates: COUNT { (:OkbPredicate) },
  facts: COUNT { (:OkbEntity)-[f:FACT]->(:OkbEntity) WHERE f.predicate_id IS NOT NULL }
}
