// Every relation phrase: id, name, its predicate, and whether it reads that backwards.
MATCH (r:OkbRelation)-[member:MEMBER_OF]->(p:OkbPredicate)
RETURN collect([r.id, r.name, p.id, member.inverse])
