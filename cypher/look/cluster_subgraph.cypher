// An entity, its phrases, and the MEMBER_OF and SAME_AS edges between them.
MATCH (e:OkbEntity {id: $id})<-[member:MEMBER_OF]-(p:OkbPhrase)
OPTIONAL MATCH (p)-[same:SAME_AS]->(q:OkbPhrase) WHERE same.method IS NOT NULL
RETURN e, p, member, q, same
