// In a large store it is built after the first facts are written. It leads from a fact's id to the fact.
CREATE INDEX okb_fact IF NOT EXISTS FOR ()-[f:FACT]-() ON f.id;
