// For the hash of each source: the spellings in it that share a name key or their first letter, with the number of its
// triples. Members are [spelling's key, name] if $named, or else the keys alone.
UNWIND $sources AS source
CALL (source) {
  MATCH (s:OkbPhrase)-[t:TRIPLE {okb_source: source}]->(o:OkbPhrase)
  USING INDEX SEEK t:TRIPLE(okb_source)
  WITH s, o LIMIT $most_triples + 1
  WITH count(*) AS triples, collect(s) + collect(o) AS ends WHERE 2 <= triples <= $most_triples
  UNWIND ends AS end
  WITH DISTINCT triples, left(end.id, $length) AS spelling
  MATCH (p:OkbPhrase {id: spelling}) USING INDEX SEEK p:OkbPhrase(id) WHERE p.okb_keys IS NOT NULL
  WITH triples, p, toLower(p.name) AS name ORDER BY p.id
  UNWIND split(p.okb_keys, ' ') + substring(name, CASE WHEN name STARTS WITH 'the ' THEN 4 ELSE 0 END, 1) AS key
  WITH triples, key, collect(CASE WHEN $named THEN [p.id, p.name] ELSE p.id END) AS members
  WHERE 2 <= size(members) <= $cap
  RETURN DISTINCT triples, members
}
RETURN collect([triples, members])
