// Built with the first triple that has a key. They hold the keys' hashes.
CREATE INDEX okb_triple_subject IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.okb_subject;
CREATE INDEX okb_triple_object IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.okb_object;
