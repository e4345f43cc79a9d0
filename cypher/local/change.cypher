// Any change, for a transaction that is never committed.
CREATE ()
