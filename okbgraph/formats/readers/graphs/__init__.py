"""Formats in which nodes have ids, and edges refer to them."""
