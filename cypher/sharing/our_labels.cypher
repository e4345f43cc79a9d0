// Every label in use that is okbgraph's.
CALL db.labels() YIELD label
WHERE label =~ 'Okb[A-Z][A-Za-z]*'
RETURN collect(label)
