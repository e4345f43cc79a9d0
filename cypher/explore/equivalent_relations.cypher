// The predicates that several relation phrases express, and the phrases that read them backwards.
MATCH (relation:OkbRelation)-[reading:MEMBER_OF]->(predicate:OkbPredicate)
WITH predicate, relation, reading ORDER BY relation.name
WITH predicate, count(*) AS phrases,
     collect(CASE WHEN NOT reading.inverse THEN relation.name END) AS forward,
     collect(CASE WHEN reading.inverse THEN relation.name END) AS inverse
WHERE phrases > 1
RETURN predicate.name AS predicate, phrases, forward, inverse, predicate.id AS id
ORDER BY phrases DESC, predicate
LIMIT 50
