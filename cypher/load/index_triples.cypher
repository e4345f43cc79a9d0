// Rows: a triple of format version 1, and the hash of its source.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[t:TRIPLE {id: row[0]}]->()
USING INDEX SEEK t:TRIPLE(id)
SET t.okb_source = row[1], t.okb_revised = CASE WHEN t.okb_raised_by IS NOT NULL THEN true END
