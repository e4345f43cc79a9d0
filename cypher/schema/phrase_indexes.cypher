// For later ingests and look-ups. Built late in the first resolve, when a core is free, unless its canopies need them.
CREATE FULLTEXT INDEX okb_keys IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.okb_keys]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
CREATE FULLTEXT INDEX okb_names IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.name]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-no-stop-words'}};
