// The facts about $name, each with the triples that state it.
CALL db.index.fulltext.queryNodes('okb_names', '"' + replace(replace($name, '\\', ' '), '"', ' ') + '"') YIELD node
WHERE toLower(node.name) = toLower($name)
MATCH (node)-[:MEMBER_OF]->(entity:OkbEntity)
WITH DISTINCT entity
MATCH (entity)-[fact:FACT]-(:OkbEntity)
WITH DISTINCT fact, startNode(fact) AS x, endNode(fact) AS y
ORDER BY fact.sources DESC LIMIT 100
CALL (fact, x, y) {
  MATCH (x)<-[:MEMBER_OF]-(:OkbPhrase)-[triple:TRIPLE]-(:OkbPhrase)-[:MEMBER_OF]->(y)
  RETURN triple
  UNION
  MATCH (x)<-[:MEMBER_OF]-(phrase:OkbPhrase)-[triple:TRIPLE]->(phrase) WHERE x = y
  RETURN triple
}
MATCH (:OkbRelation {id: triple.relation_id})-[reading:MEMBER_OF]->(predicate:OkbPredicate)
WITH fact, x, y, triple, predicate, reading, startNode(triple) AS s, endNode(triple) AS o
WITH *, CASE WHEN reading.inverse THEN o ELSE s END AS first
WHERE predicate.id = fact.predicate_id AND EXISTS { (first)-[:MEMBER_OF]->(x) }
RETURN x.name AS subject, fact.predicate AS predicate, y.name AS object, fact.sources AS sources,
       collect(triple {subject: s.name, .relation, object: o.name, .source, .sentence}) AS evidence, fact.id AS id
ORDER BY sources DESC, subject, predicate, object
