// The entities that have $name as an alias, whatever its case.
CALL db.index.fulltext.queryNodes('okb_names', '"' + replace(replace($name, '\\', ' '), '"', ' ') + '"') YIELD node
WHERE toLower(node.name) = toLower($name)
MATCH (node)-[:MEMBER_OF]->(entity:OkbEntity)
RETURN DISTINCT entity.name AS name, entity.aliases AS aliases, entity.id AS id
ORDER BY name, id
