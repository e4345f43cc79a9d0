// The labels that other tools use.
CALL db.labels() YIELD label
WHERE NOT label =~ 'Okb[A-Z].*'
RETURN collect(label)
