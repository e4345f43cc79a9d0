// The entity of $name, drawn with its phrases and its 50 best attested facts.
CALL db.index.fulltext.queryNodes('okb_names', '"' + replace(replace($name, '\\', ' '), '"', ' ') + '"') YIELD node
WHERE toLower(node.name) = toLower($name)
MATCH (node)-[:MEMBER_OF]->(entity:OkbEntity)
WITH DISTINCT entity
CALL (entity) {
  MATCH path = (entity)<-[:MEMBER_OF]-(:OkbPhrase) RETURN path
  UNION
  MATCH path = (entity)-[fact:FACT]-(:OkbEntity) RETURN path ORDER BY fact.sources DESC LIMIT 50
}
RETURN path
