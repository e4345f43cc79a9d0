"""Bytes to triples and back. Readers and writers do not import each other."""
