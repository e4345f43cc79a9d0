// Finds the canopies of later ingests. Built while Python first scores nouns, or before that if a large store needs it.
CREATE FULLTEXT INDEX okb_keys IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.okb_keys]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
