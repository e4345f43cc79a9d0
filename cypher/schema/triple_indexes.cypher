// Built after the first load, in one go and while Python works: that is quicker than row by row.
CREATE INDEX okb_triple_relation IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.relation_id;
CREATE INDEX okb_triple_source IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.okb_source;
CREATE INDEX okb_triple_load IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.okb_load;
CREATE INDEX okb_triple_revised IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.okb_revised;
