// Nodes by element id, in the layout of okbgraph.core.foreign_graph.Node.
UNWIND $ids AS id
MATCH (n) WHERE elementId(n) = id
RETURN collect([
  id,
  labels(n),
  [name IN keys(n) | [name, CASE WHEN toLower(name) IN $wanted OR toLower(name) ENDS WITH 'name' THEN n[name] END]],
  [chunk IN [(n)<-[:MENTIONS|HAS_ENTITY]-(c) | c] + [(n)-[:FROM_CHUNK|MENTIONED_IN]->(c) | c]
   WHERE $with_chunks AND NOT chunk:__Entity__ AND coalesce(chunk.text, chunk.content) IS NOT NULL | elementId(chunk)],
  [(n)-[tie:RESOLVED_TO]->(e:OkbEntity) WHERE tie.okb_key IS NOT NULL | [tie.okb_key, tie.okb_type, e.id]]
])
