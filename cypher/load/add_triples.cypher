// Triples with their phrases, a list for each field. $subject and $object are positions among the phrases, which
// spares two seeks for each triple. A field that no triple has is null.
UNWIND range(0, size($phrase_id) - 1) AS i
MERGE (p:OkbPhrase {id: $phrase_id[i]}) ON CREATE SET p:Phrase:OkbPhrase,
    p.name = $phrase_name[i], p.okb_keys = $phrase_keys[i]
WITH collect(p) AS phrases
UNWIND range(0, size($id) - 1) AS i
WITH phrases[$subject[i]] AS s, phrases[$object[i]] AS o, i
CREATE (s)-[:TRIPLE {id: $id[i], relation_id: $relation_id[i], okb_load: $load, relation: $relation[i],
                     source: $source[i], sentence: $sentence[i], context: $context[i], extractor: $extractor[i],
                     subject_type: $subject_type[i], object_type: $object_type[i], confidence: $confidence[i],
                     subject_key: $subject_key[i], object_key: $object_key[i], okb_source: $source_hash[i],
                     okb_subject: $subject_key_hash[i], okb_object: $object_key_hash[i]}]->(o)
