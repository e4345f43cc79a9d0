// Finds near names. Built by the first resolve.
CREATE FULLTEXT INDEX okb_names IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.name]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-no-stop-words'}};
