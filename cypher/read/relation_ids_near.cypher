// The relations of these spellings or normal forms, with the other members of their predicates.
CALL () {
  UNWIND $forms AS form
  MATCH (r:OkbRelation {okb_form: form}) RETURN r
  UNION
  UNWIND $prefixes AS prefix
  MATCH (r:OkbRelation) WHERE r.id STARTS WITH prefix RETURN r
}
OPTIONAL MATCH (r)-[:MEMBER_OF]->(p:OkbPredicate)
WITH collect(r.id) AS found, collect(DISTINCT p) AS predicates
RETURN found + COLLECT { UNWIND predicates AS p MATCH (p)<-[:MEMBER_OF]-(mate:OkbRelation) RETURN mate.id }
