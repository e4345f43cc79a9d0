// Entities or predicates by id: id, name, aliases, former ids with their anchors.
UNWIND $ids AS id
CALL (id) {
  MATCH (n:OkbEntity {id: id}) RETURN n
  UNION ALL
  MATCH (n:OkbPredicate {id: id}) RETURN n
}
RETURN collect([n.id, n.name, n.aliases, COLLECT {
  UNWIND n.former_ids AS former_id
  MATCH (former:OkbFormer {id: former_id})
  RETURN [former.id, former.anchor]
}])
