// The phrases that match a full-text query: id, name, entity, triples.
CALL db.index.fulltext.queryNodes('okb_names', $search, {limit: $most}) YIELD node
MATCH (node)-[:MEMBER_OF]->(e:OkbEntity)
RETURN collect([node.id, node.name, e.id, COUNT { (node)-[:TRIPLE]-() }])
