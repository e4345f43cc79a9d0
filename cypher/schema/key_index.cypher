// Finds the canopies of later ingests. Built late in the first resolve, unless the store is so large that it needs it.
CREATE FULLTEXT INDEX okb_keys IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.okb_keys]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
