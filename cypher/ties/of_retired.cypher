// As of_entities.cypher, for the entities that were forgotten and stayed behind for these edges' sake.
MATCH (e:OkbRetired)<-[tie:RESOLVED_TO]-(n)
USING SCAN e:OkbRetired
WHERE tie.okb_key IS NOT NULL
RETURN collect([elementId(n), tie.okb_key, tie.okb_type, e.id])
