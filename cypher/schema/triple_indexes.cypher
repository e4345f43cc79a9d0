// Built after the first load, in one go and while Python works: that is quicker than row by row.
CREATE INDEX okb_triple_relation IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.relation_id;
