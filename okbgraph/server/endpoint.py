"""Where a Neo4j server answers, and how to log in."""

from collections.abc import Callable
from dataclasses import dataclass, field

from okbgraph.core.errors import StoreError


@dataclass(frozen=True)
class Endpoint:
    uri: str
    username: str
    password: str | None = field(repr=False)
    database: str | None = None
    browser_url: str | None = None


Ask = Callable[[Endpoint, str], None]
"""Runs a named query, or raises StoreError."""


class LoginError(StoreError):
    """The server refuses the user name or password."""
