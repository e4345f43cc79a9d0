// The ids of these entities' phrases.
UNWIND $ids AS id
MATCH (:OkbEntity {id: id})<-[:MEMBER_OF]-(p:OkbPhrase)
RETURN collect(p.id)
