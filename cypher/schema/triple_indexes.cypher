// Built after the first load, in one go and while Python works: that is quicker than row by row.
CREATE INDEX okb_triple_relation IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.relation_id;
CREATE FULLTEXT INDEX okb_keys IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.okb_keys]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
CREATE FULLTEXT INDEX okb_names IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.name]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-no-stop-words'}};
