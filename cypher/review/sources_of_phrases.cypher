// Per phrase: its id, how many sources use it, and the first $most of them, each with its triples and one of those.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})-[t:TRIPLE]-(:OkbPhrase)
USING INDEX SEEK p:OkbPhrase(id)
WHERE t.source IS NOT NULL
WITH id, t.source AS source, count(DISTINCT t) AS triples, min(t.id) AS example
ORDER BY triples DESC, source
WITH id, collect([source, triples, example]) AS sources
RETURN collect([id, size(sources), sources[..$most]])
