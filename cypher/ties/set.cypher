// Rows: a node's element id, then its key, its type and its entity's id, which is null if it has none.
UNWIND $rows AS row
MATCH (n) WHERE elementId(n) = row[0]
FOREACH (old IN [(n)-[tie:RESOLVED_TO]->(:OkbEntity|OkbRetired) WHERE tie.okb_key IS NOT NULL | tie] | DELETE old)
WITH n, row
MATCH (e:OkbEntity {id: row[3]})
CREATE (n)-[:RESOLVED_TO {okb_key: row[1], okb_type: row[2]}]->(e)
