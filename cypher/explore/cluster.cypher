// The cluster of $name, drawn: its entity, its phrases and the SAME_AS edges that join them.
CALL db.index.fulltext.queryNodes('okb_names', '"' + replace(replace($name, '\\', ' '), '"', ' ') + '"') YIELD node
WHERE toLower(node.name) = toLower($name)
MATCH (node)-[:MEMBER_OF]->(entity:OkbEntity)
WITH DISTINCT entity
MATCH (entity)<-[member:MEMBER_OF]-(phrase:OkbPhrase)
OPTIONAL MATCH (phrase)-[same:SAME_AS]->(:OkbPhrase)
RETURN entity, member, phrase, same
