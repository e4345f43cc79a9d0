// Takes a load out of these triples' history of confidences: each later raise stands, from the value before.
UNWIND $ids AS id
MATCH (:OkbPhrase)-[t:TRIPLE {id: id}]->()
USING INDEX SEEK t:TRIPLE(id)
WITH t, t.okb_raised_by AS loads, t.okb_raised_from + t.confidence AS values
WITH t, loads, values, [i IN range(0, size(loads) - 1) WHERE loads[i] <> $load] AS kept
WITH t, [i IN kept | loads[i]] AS loads, [values[0]] + [i IN kept | values[i + 1]] AS values
SET t.confidence = CASE WHEN NOT isNaN(last(values)) THEN last(values) END,
    t.okb_raised_by = CASE WHEN size(loads) > 0 THEN loads END,
    t.okb_raised_from = CASE WHEN size(loads) > 0 THEN values[..-1] END
