// Rows: id, name, aliases, and phrases that are in no entity yet.
UNWIND $rows AS row
CREATE (e:Entity:OkbEntity {id: row[0], name: row[1], aliases: row[2], former_ids: []})
WITH e, row
UNWIND row[3] AS id
MATCH (p:OkbPhrase {id: id})
CREATE (p)-[:MEMBER_OF]->(e)
