"""Relation phrases to predicates: normal forms, rules and clusters. Pure functions of arrays."""
