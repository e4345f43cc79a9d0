// A row if any triple's subject has a key.
MATCH (:OkbPhrase)-[t:TRIPLE]->() WHERE t.okb_subject IS NOT NULL
RETURN true LIMIT 1
