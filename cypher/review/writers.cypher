// How many writers hold the lock, or wait for it.
SHOW TRANSACTIONS YIELD metaData
WHERE metaData.okbgraph = 'writer'
RETURN count(*)
