// Ends every write. Setting a property first makes a new writer's claim wait until this transaction ends.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.id = store.id
RETURN store.writer
