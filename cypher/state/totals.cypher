// For a command's summary, from the server's own counters.
RETURN COUNT { (:OkbPhrase)-[:TRIPLE]->() } AS triples,
       COUNT { (:OkbPhrase) } AS phrases,
       COUNT { (:OkbEntity) } AS entities,
       COUNT { (:OkbRelation) } AS relations,
       COUNT { (:OkbPredicate) } AS predicates
