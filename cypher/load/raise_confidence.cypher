// Rows: id, confidence. Each load's former value is kept, so that `forget --load` can restore it; NaN stands for none.
UNWIND $rows AS row
MATCH (:OkbPhrase)-[t:TRIPLE {id: row[0]}]->()
USING INDEX SEEK t:TRIPLE(id)
SET t.okb_raised_by = coalesce(t.okb_raised_by, []) + $load,
    t.okb_raised_from = coalesce(t.okb_raised_from, []) + coalesce(t.confidence, NaN),
    t.confidence = row[1], t.okb_revised = true
