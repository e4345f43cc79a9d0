// The entities with the most spellings.
MATCH (entity:OkbEntity)
WHERE size(entity.aliases) > 1
RETURN entity.name AS name, size(entity.aliases) AS spellings, entity.aliases AS aliases, entity.id AS id
ORDER BY spellings DESC, name
LIMIT 25
