// What every write needs. Other tools may use the public labels, so all node indexes are on private ones.
CREATE CONSTRAINT okb_store IF NOT EXISTS FOR (n:OkbStore) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_lock IF NOT EXISTS FOR (n:OkbLock) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_document IF NOT EXISTS FOR (n:OkbDocument) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_entry IF NOT EXISTS FOR (n:OkbEntry) REQUIRE (n.list, n.number) IS UNIQUE;
CREATE CONSTRAINT okb_former IF NOT EXISTS FOR (n:OkbFormer) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_phrase IF NOT EXISTS FOR (n:OkbPhrase) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_relation IF NOT EXISTS FOR (n:OkbRelation) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_entity IF NOT EXISTS FOR (n:OkbEntity) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_predicate IF NOT EXISTS FOR (n:OkbPredicate) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT okb_reference IF NOT EXISTS FOR (n:OkbReference) REQUIRE n.id IS UNIQUE;
CREATE INDEX okb_relation_form IF NOT EXISTS FOR (n:OkbRelation) ON n.okb_form;
CREATE INDEX okb_triple IF NOT EXISTS FOR ()-[t:TRIPLE]-() ON t.id;
CREATE INDEX okb_inferred_predicate IF NOT EXISTS FOR ()-[f:INFERRED_FACT]-() ON f.predicate_id;
