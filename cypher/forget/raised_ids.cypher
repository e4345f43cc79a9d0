// The triples whose confidence a load raised.
MATCH (:OkbPhrase)-[t:TRIPLE]->(:OkbPhrase)
WHERE $load IN t.okb_raised_by
RETURN t.id
