// Rows: phrase, entity. The old membership ends in the transaction that makes the new one.
UNWIND $rows AS row
MATCH (p:OkbPhrase {id: row[0]})
MATCH (e:OkbEntity {id: row[1]})
FOREACH (old IN [(p)-[member:MEMBER_OF]->(:OkbEntity) | member] | DELETE old)
CREATE (p)-[:MEMBER_OF]->(e)
