// Finds near names. Built while Python first scores nouns.
CREATE FULLTEXT INDEX okb_names IF NOT EXISTS FOR (n:OkbPhrase) ON EACH [n.name]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-no-stop-words'}};
