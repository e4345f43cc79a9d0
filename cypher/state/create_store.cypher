// The node that records the format, and the one that writers lock.
MERGE (store:OkbStore {id: 'okbgraph'}) ON CREATE SET store.format_version = $version, store.labels = $labels
MERGE (:OkbLock {id: 'okbgraph'})
RETURN store.labels
