// Each entity with the references that its phrases link to.
MATCH (r:OkbReference)<-[:LINKS_TO]-(:OkbPhrase)-[:MEMBER_OF]->(e:OkbEntity)
RETURN DISTINCT e.id, r.id
