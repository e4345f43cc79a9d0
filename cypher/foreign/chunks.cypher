// Chunks by element id: the $wanted properties of each, and those of its document except the text.
UNWIND $ids AS id
MATCH (c) WHERE elementId(c) = id
WITH id, c, head([(c)-[:FROM_DOCUMENT|PART_OF]->(d) | d] + [(c)<-[:HAS_CHUNK]-(d) | d]) AS d
RETURN collect([
  id,
  [name IN keys(c) WHERE toLower(name) IN $wanted | [name, c[name]]],
  [name IN coalesce(keys(d), []) WHERE toLower(name) IN $wanted AND NOT name IN ['text', 'content'] | [name, d[name]]]
])
