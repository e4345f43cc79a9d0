// The id of one triple for each key that these phrases have.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})-[t:TRIPLE]-(:OkbPhrase)
UNWIND [CASE WHEN startNode(t) = p THEN t.subject_key END, CASE WHEN endNode(t) = p THEN t.object_key END] AS key
WITH p, key, t WHERE key IS NOT NULL
WITH p, key, min(t.id) AS first
RETURN collect(DISTINCT first)
