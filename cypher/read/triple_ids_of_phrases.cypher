// At most $most triples of each phrase.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})
CALL (p) {
  MATCH (p)-[t:TRIPLE]-(:OkbPhrase)
  RETURN t LIMIT $most
}
RETURN collect(DISTINCT t.id)
