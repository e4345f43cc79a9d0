// Finds near names. Built late in the first resolve, when a core is free.
CREATE FULLTEXT INDEX okb_names IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.name]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-no-stop-words'}};
