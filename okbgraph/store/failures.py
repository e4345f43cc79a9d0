"""What the driver raises, as errors that name the cause and the cure."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from neo4j import exceptions

from okbgraph.core.errors import StoreError
from okbgraph.server.endpoint import Endpoint, LoginError
from okbgraph.store.queries import PLAIN_LABELS


class ForbiddenError(StoreError):
    """The user lacks a privilege."""


class CollisionError(StoreError):
    """Another tool's constraint on a plain label refuses one of our nodes."""

    def __init__(self, label: str, refusal: str = "") -> None:
        super().__init__(
            f"A constraint that is not okbgraph's, on the label {label}, refuses okbgraph's nodes: {refusal}\n"
            f"Nothing is lost. Run `okbgraph labels okb`, after which they carry only labels like Okb{label}, "
            "and then this command again."
        )
        self.label = label


@contextmanager
def explained(endpoint: Endpoint) -> Iterator[None]:
    uri = endpoint.uri
    try:
        yield
    except exceptions.ConfigurationError as error:
        raise StoreError(f"{uri!r} is not a Neo4j address like bolt://localhost:7687: {error}") from error
    except (exceptions.ServiceUnavailable, exceptions.SessionExpired, exceptions.DatabaseUnavailable) as error:
        raise StoreError(_unreachable(uri, error)) from error
    except exceptions.Neo4jError as error:
        raise _refusal(endpoint, error) from error


def _unreachable(uri: str, error: BaseException) -> str:
    return f"Neo4j does not answer at {uri}. What was written is safe: run the command again when it is up."


def _refusal(endpoint: Endpoint, error: exceptions.Neo4jError) -> StoreError:
    uri, message = endpoint.uri, error.message or ""
    if isinstance(error, exceptions.AuthError):
        return LoginError(f"{uri} refused the login: check NEO4J_USERNAME and NEO4J_PASSWORD.")
    if isinstance(error, exceptions.Forbidden):
        return ForbiddenError(message)
    if isinstance(error, exceptions.ConstraintError):
        label = re.search(r"with label `?(\w+)", message)
        if label and label[1] in PLAIN_LABELS:
            return CollisionError(label[1], message)
    return StoreError(f"Neo4j at {uri} reports: {message}")
