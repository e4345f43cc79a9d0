// The triples whose subjects' ids begin with a prefix: spellings, id, and what names their fact, if they have one.
MATCH (s:OkbPhrase) WHERE s.id STARTS WITH $prefix
MATCH (s)-[t:TRIPLE]->(o:OkbPhrase)
OPTIONAL MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
OPTIONAL MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
OPTIONAL MATCH (:OkbRelation {id: t.relation_id})-[member:MEMBER_OF]->(p:OkbPredicate)
RETURN collect([s.name, t.relation, o.name, t.id,
                CASE WHEN member.inverse THEN [y.id, x.id, p.id] ELSE [x.id, y.id, p.id] END])
