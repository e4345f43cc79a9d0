// As of_entities.cypher, for the entities whose ids begin with a prefix.
MATCH (e:OkbEntity) WHERE e.id STARTS WITH $prefix
MATCH (e)<-[tie:RESOLVED_TO]-(n) WHERE tie.okb_key IS NOT NULL
RETURN collect([elementId(n), tie.okb_key, tie.okb_type, e.id])
