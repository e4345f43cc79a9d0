// Set before the nodes are relabelled and again after, so that the next writer can finish an interrupted switch.
MATCH (store:OkbStore {id: 'okbgraph'})
SET store.labels = $labels, store.relabelling = $relabelling, store.accepted_collisions = $accepted
