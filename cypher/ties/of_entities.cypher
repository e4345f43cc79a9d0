// The RESOLVED_TO edges that okbgraph wrote to these entities: node, key, type, entity.
UNWIND $ids AS id
MATCH (:OkbEntity {id: id})<-[tie:RESOLVED_TO]-(n) WHERE tie.okb_key IS NOT NULL
RETURN collect([elementId(n), tie.okb_key, tie.okb_type, id])
