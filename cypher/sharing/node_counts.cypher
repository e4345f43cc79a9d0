// How many nodes have each plain label, and how many its Okb twin, from the server's own counters.
RETURN {Phrase: [COUNT { (:Phrase) }, COUNT { (:OkbPhrase) }],
        Entity: [COUNT { (:Entity) }, COUNT { (:OkbEntity) }],
        Relation: [COUNT { (:Relation) }, COUNT { (:OkbRelation) }],
        Predicate: [COUNT { (:Predicate) }, COUNT { (:OkbPredicate) }],
        Reference: [COUNT { (:Reference) }, COUNT { (:OkbReference) }],
        Category: [COUNT { (:Category) }, COUNT { (:OkbCategory) }]}
