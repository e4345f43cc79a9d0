"""A driver for a server that answers, accepts the login and is new enough."""

import re

import neo4j
from neo4j.exceptions import ServiceUnavailable

from okbgraph.core.errors import StoreError
from okbgraph.server.endpoint import Endpoint
from okbgraph.store.failures import NEEDED_SERVER, explained

_OLDEST_SERVER = (5, 26)
# Hosted servers such as Aura close idle connections without a word.
_TRUSTED_IDLE_SECONDS = 60


def connect(endpoint: Endpoint, retry_seconds: float) -> neo4j.Driver:
    with explained(endpoint):
        try:
            return _checked_driver(endpoint.uri, endpoint, retry_seconds)
        except ServiceUnavailable as error:
            if not endpoint.uri.startswith("neo4j"):
                raise
            # A routing driver hides why it failed, and a direct one tells.
            direct = "bolt" + endpoint.uri.removeprefix("neo4j").partition("?")[0]
            _checked_driver(direct, endpoint, retry_seconds).close()
            raise StoreError(
                f"{endpoint.uri} answers, but routes to no server that can be reached from here. Try {direct}."
            ) from error
        except ValueError as error:
            raise StoreError(f"Cannot reach {endpoint.uri}: {error}") from error


def check_version(uri: str, agent: str) -> None:
    """`agent` is like Neo4j/5.26.30, Neo4j/5.27-aura or Neo4j/2025.10.1."""
    version = re.match(r"Neo4j/(\d+)\.(\d+)", agent)
    if version and (int(version[1]), int(version[2])) < _OLDEST_SERVER:
        raise StoreError(f"{uri} runs {agent.replace('/', ' ')}. {NEEDED_SERVER}")


def _checked_driver(uri: str, endpoint: Endpoint, retry_seconds: float) -> neo4j.Driver:
    # Nothing here may need a newer protocol than an old server speaks, or that is the error in place of its version.
    driver = neo4j.GraphDatabase.driver(
        uri,
        auth=None if endpoint.password is None else (endpoint.username, endpoint.password),
        max_transaction_retry_time=retry_seconds,
        telemetry_disabled=True,
        connection_timeout=30,
        liveness_check_timeout=_TRUSTED_IDLE_SECONDS,
    )
    try:
        check_version(endpoint.uri, driver.get_server_info().agent)
    except BaseException:
        driver.close()
        raise
    return driver
