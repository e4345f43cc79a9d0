"""Canonicalize open knowledge bases in Neo4j.

with okbgraph.open() as kb:
    kb.ingest("triples.tsv")
    print(kb.show("Marie Curie"))
"""

from okbgraph.errors import InputError, OkbError, StoreError
from okbgraph.knowledge_base import KnowledgeBase, open
from okbgraph.triple import Triple

__all__ = ["InputError", "KnowledgeBase", "OkbError", "StoreError", "Triple", "open"]
