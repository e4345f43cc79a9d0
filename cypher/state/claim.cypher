// Names the writer that now holds the lock, and tells it what another may have changed while it waited.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.writer = $writer
RETURN coalesce(store.labels, 'plain'), coalesce(store.erasing, false)
