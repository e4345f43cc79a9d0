// The triples behind the fact whose id is $id. A triple whose relation is an inverse member runs the other way.
MATCH (x:OkbEntity)-[fact:FACT {id: $id}]->(y:OkbEntity)
MATCH (:OkbPredicate {id: fact.predicate_id})<-[reading:MEMBER_OF]-(relation:OkbRelation)
WITH relation, CASE WHEN reading.inverse THEN [y, x] ELSE [x, y] END AS ends
WITH relation, ends[0] AS first, ends[1] AS second
MATCH (first)<-[:MEMBER_OF]-(s:OkbPhrase)-[triple:TRIPLE]->(o:OkbPhrase)
WHERE triple.relation_id = relation.id AND EXISTS { (o)-[:MEMBER_OF]->(second) }
RETURN s.name AS subject, triple.relation AS relation, o.name AS object, triple.source AS source,
       triple.sentence AS sentence, triple.confidence AS confidence, triple.id AS id
ORDER BY source, id
