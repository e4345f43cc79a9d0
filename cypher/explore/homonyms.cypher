// The spellings that stand for several entities, those with the most meanings first.
MATCH (phrase:OkbPhrase)
WITH phrase.name AS spelling, collect(phrase) AS phrases
WHERE size(phrases) > 1
UNWIND phrases AS phrase
MATCH (phrase)-[:MEMBER_OF]->(entity:OkbEntity)
WITH spelling, collect(DISTINCT entity) AS entities
WHERE size(entities) > 1
RETURN spelling, size(entities) AS meanings, [entity IN entities[..10] | entity {.name, .id}] AS entities
ORDER BY meanings DESC, spelling
LIMIT 50
