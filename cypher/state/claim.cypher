// Names the writer that now holds the lock.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.writer = $writer
