// Blocks until no other transaction holds the node. The transaction is left open, and never committed.
MATCH (lock:OkbLock {id: 'okbgraph'})
SET lock.held = true
