// Rows: the hash of a loose spelling, and whether it is the object. Each one's canopy as [spelling's key, name],
// unless it is over the cap. A phrase with very many triples has no canopy worth reading them for.
UNWIND $rows AS row
CALL (row) {
  MATCH (shared:OkbPhrase) WHERE shared.id STARTS WITH row[0] AND shared.okb_keys IS NOT NULL
  CALL (shared, row) {
    WITH shared WHERE row[1]
    MATCH (shared)<-[:TRIPLE]-(p:OkbPhrase) RETURN p LIMIT $most_triples
    UNION ALL
    WITH shared WHERE NOT row[1]
    MATCH (shared)-[:TRIPLE]->(p:OkbPhrase) RETURN p LIMIT $most_triples
  }
  WITH p WHERE p.okb_keys IS NOT NULL
  WITH DISTINCT [left(p.id, $length), p.name] AS member LIMIT $cap + 1
  RETURN collect(member) AS members
}
WITH members WHERE 2 <= size(members) <= $cap
RETURN collect(members)
