// The predicates whose ids begin with a prefix.
MATCH (p:OkbPredicate) WHERE p.id STARTS WITH $prefix
CALL (p) {
  MATCH (p)<-[:MEMBER_OF]-(r:OkbRelation)
  WITH r.id AS id
  MATCH (:OkbPhrase)-[t:TRIPLE {relation_id: id}]->()
  USING INDEX SEEK t:TRIPLE(relation_id)
  RETURN count(t) AS triples
}
RETURN collect([p.id, p.name, p.aliases, triples, p.former_ids, p.reference_relation, p.reference_inverse])
