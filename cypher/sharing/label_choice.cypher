// Which labels the store's nodes carry, whether some still await them, and the collisions that the user accepts.
MATCH (store:OkbStore {id: 'okbgraph'})
RETURN coalesce(store.labels, 'plain'), coalesce(store.relabelling, false), coalesce(store.accepted_collisions, [])
