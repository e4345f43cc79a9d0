// How many distinct triples these phrases have, and some of their sources.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})-[t:TRIPLE]-(:OkbPhrase)
USING INDEX SEEK p:OkbPhrase(id)
WITH DISTINCT t ORDER BY t.source
RETURN count(t), collect(DISTINCT t.source)[..$most]
