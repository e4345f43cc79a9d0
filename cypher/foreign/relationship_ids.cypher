// Other tools' relationships between nodes with any of $labels, if given, except those that only arrange chunks.
MATCH (s)-[r:!(FROM_CHUNK|HAS_ENTITY|NEXT_CHUNK|FIRST_CHUNK|FROM_DOCUMENT)]->(o)
WHERE NOT s:OkbPhrase|OkbEntity AND all(n IN [s, o] WHERE
  none(label IN labels(n) WHERE label =~ 'Okb[A-Z].*')
  AND (size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)))
RETURN elementId(r)
