// From here on the store is refused by all but `erase`, since a part of it is worse than none.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.erasing = true
