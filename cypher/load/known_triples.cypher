// Which of these triples are stored, and with what confidence and keys.
UNWIND $ids AS id
MATCH (:OkbPhrase)-[t:TRIPLE {id: id}]->()
USING INDEX SEEK t:TRIPLE(id)
RETURN collect([id, t.confidence, t.subject_key, t.object_key])
