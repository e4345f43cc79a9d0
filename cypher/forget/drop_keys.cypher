// Takes back the keys that a load gave to these triples. Returns each key with its name and phrase.
UNWIND $ids AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o)
USING INDEX SEEK t:TRIPLE(id)
WITH t, CASE WHEN t.okb_subject_load = $load THEN [[t.subject_key, s.name, s.id]] ELSE [] END AS subject,
        CASE WHEN t.okb_object_load = $load THEN [[t.object_key, o.name, o.id]] ELSE [] END AS object
FOREACH (_ IN subject | REMOVE t.subject_key, t.okb_subject, t.okb_subject_load)
FOREACH (_ IN object | REMOVE t.object_key, t.okb_object, t.okb_object_load)
WITH subject + object AS ends
UNWIND ends AS end
RETURN collect(end)
