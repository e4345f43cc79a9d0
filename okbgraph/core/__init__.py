"""What every layer shares: triples, errors, results, clusters and array helpers."""
