// The present id of an entity or predicate, given that id or a retired one.
CALL () {
  MATCH (n:OkbEntity {id: $id}) RETURN n.id AS id
  UNION ALL
  MATCH (n:OkbPredicate {id: $id}) RETURN n.id AS id
  UNION ALL
  MATCH (n:OkbFormer {id: $id}) RETURN n.successor AS id
}
RETURN collect(id)
