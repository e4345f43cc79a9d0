"""Canonicalize open knowledge bases in Neo4j."""
