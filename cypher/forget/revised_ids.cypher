// The triples that a load found stored and revised: whether it raised the confidence, and whether it gave a key.
MATCH (:OkbPhrase)-[t:TRIPLE {okb_revised: true}]->()
USING INDEX SEEK t:TRIPLE(okb_revised)
WITH t, $load IN t.okb_raised_by AS raised, $load IN [t.okb_subject_load, t.okb_object_load] AS keyed
WHERE raised OR keyed
RETURN t.id, raised, keyed
