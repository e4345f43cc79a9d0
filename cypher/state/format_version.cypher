// No row in a database that okbgraph has not written to.
MATCH (store:OkbStore {id: 'okbgraph'})
RETURN store.format_version, coalesce(store.erasing, false)
