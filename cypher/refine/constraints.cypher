// A category is a class of the ontology that an inferred fact needs and no triple names.
CREATE CONSTRAINT okb_category IF NOT EXISTS FOR (n:OkbCategory) REQUIRE n.id IS UNIQUE;
