// The last step of a migration.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.format_version = $version
