// Rows: id, two keys, their hashes. The load that gave each key is kept, so that `forget --load` can take it back.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[t:TRIPLE {id: row[0]}]->()
USING INDEX SEEK t:TRIPLE(id)
WITH t, row, t.subject_key IS NULL AND row[1] IS NOT NULL AS subject, t.object_key IS NULL AND row[2] IS NOT NULL AS object
SET t.okb_subject_load = CASE WHEN subject THEN $load ELSE t.okb_subject_load END,
    t.okb_object_load = CASE WHEN object THEN $load ELSE t.okb_object_load END,
    t.subject_key = row[1], t.object_key = row[2], t.okb_subject = row[3], t.okb_object = row[4], t.okb_revised = true
