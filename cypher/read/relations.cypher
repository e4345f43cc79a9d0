// Relations by id, in the layout of okbgraph.store.relations.StoredRelation.
UNWIND $ids AS id
MATCH (r:OkbRelation {id: id})
OPTIONAL MATCH (r)-[member:MEMBER_OF]->(p:OkbPredicate)
RETURN collect([r.id, r.name, r.signature, r.okb_form, r.okb_uses, p.id, member.inverse])
