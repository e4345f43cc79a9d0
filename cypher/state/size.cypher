// Triples and phrases, from the server's own counters.
RETURN COUNT { (:OkbPhrase)-[:TRIPLE]->() } AS triples, COUNT { (:OkbPhrase) } AS phrases
