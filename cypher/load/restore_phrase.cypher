// Makes a hidden phrase one again. If a later triple has brought its spelling back, it becomes a further meaning.
MATCH (n:OkbRetired) WHERE elementId(n) = $element
WITH n, EXISTS { (:OkbPhrase {id: n.id}) } AS is_further
SET n.id = CASE WHEN is_further THEN $further_id ELSE n.id END,
    n.okb_keys = CASE WHEN is_further THEN '' ELSE $keys END, n.name = $name
REMOVE n:OkbRetired
SET n:Phrase:OkbPhrase
WITH n
MATCH (e:OkbEntity {id: $entity})
CREATE (n)-[:MEMBER_OF]->(e)
