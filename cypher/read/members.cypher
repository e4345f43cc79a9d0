// The ids of these entities' phrases.
UNWIND $ids AS id
MATCH (e:OkbEntity {id: id})<-[:MEMBER_OF]-(p:OkbPhrase)
USING INDEX SEEK e:OkbEntity(id)
RETURN collect(p.id)
