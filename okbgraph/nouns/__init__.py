"""Noun phrases to entities: mentions, canopies, scores and clusters. Pure functions of arrays."""
