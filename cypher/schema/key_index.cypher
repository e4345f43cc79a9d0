// Finds the canopies of later ingests. Built by the first resolve.
CREATE FULLTEXT INDEX okb_keys IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.okb_keys]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
