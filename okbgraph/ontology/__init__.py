"""Cleans facts with an ontology and links them to a reference KB, on arrays and without Neo4j."""
