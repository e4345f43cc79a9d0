// The clusters whose weakest SAME_AS edge scores lowest: where a wrong merge is most likely.
MATCH (a:OkbPhrase)-[same:SAME_AS]->(b:OkbPhrase)
WHERE same.score < 1
MATCH (a)-[:MEMBER_OF]->(entity:OkbEntity)
WITH entity, min([same.score, a.name, b.name]) AS weakest
RETURN entity.name AS name, weakest[0] AS score, weakest[1..] AS weakest_pair, entity.aliases AS aliases,
       entity.id AS id
ORDER BY score, name
LIMIT 25
