"""Where a Neo4j server answers, and how to log in."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Endpoint:
    uri: str
    username: str
    password: str | None = field(repr=False)
    database: str | None = None
    browser_url: str | None = None
