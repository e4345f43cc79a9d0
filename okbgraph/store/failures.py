"""What the driver raises, as errors that name the cause and the cure."""

import re
import socket
import ssl
from collections.abc import Iterator
from contextlib import contextmanager

from neo4j import exceptions

from okbgraph.core.errors import StoreError
from okbgraph.server.endpoint import Endpoint, LoginError
from okbgraph.store.queries import PLAIN_LABELS

NEEDED_SERVER = "okbgraph needs Neo4j 5.26 or later: upgrade it, or let okbgraph run its own with --store FOLDER."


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
    except exceptions.UnsupportedServerProduct as error:
        raise StoreError(_foreign(uri)) from error
    except exceptions.ConfigurationError as error:
        raise StoreError(f"{uri!r} is not a Neo4j address like bolt://localhost:7687: {error}") from error
    except (exceptions.ServiceUnavailable, exceptions.SessionExpired, exceptions.DatabaseUnavailable) as error:
        raise StoreError(_unreachable(uri, error)) from error
    except exceptions.Neo4jError as error:
        raise _refusal(endpoint, error) from error
    except exceptions.DriverError as error:
        raise StoreError(f"The connection to {uri} failed: {error}") from error
    except Exception as error:
        if type(error).__name__ == "BoltHandshakeError":  # The 5.x driver lets this private one out.
            raise StoreError(_foreign(uri)) from error
        raise


def _foreign(uri: str) -> str:
    return f"{uri} is no Neo4j, or one too old for the driver. {NEEDED_SERVER}"


def _unreachable(uri: str, error: BaseException) -> str:
    protocol = re.split(r"\W", uri)[0]
    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return (
                f"The certificate of {uri} is not trusted: {cause.verify_message}. Name your own authority's file in "
                f"SSL_CERT_FILE, or use {protocol}+ssc:// to encrypt without checking the certificate."
            )
        if isinstance(cause, ssl.SSLError):
            return f"{uri} did not agree to encrypt. If the server has no certificate, use {protocol}://."
        if isinstance(cause, socket.gaierror):
            return f"The host of {uri} is not found. Check the address, and that a hosted instance is not paused."
    if "looks like HTTP" in str(error):
        return f"{uri} answers like a web server. Give Neo4j's Bolt port, which is usually 7687."
    if "andshake" in str(error) or "after connected" in str(error):
        hint = "" if "+s" in uri else f" If it requires encryption, as Aura does, use {protocol}+s://."
        return f"{uri} takes the connection, but does not answer as Neo4j does.{hint}"
    return f"Neo4j does not answer at {uri}. What was written is safe: run the command again when it is up."


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__


def _refusal(endpoint: Endpoint, error: exceptions.Neo4jError) -> StoreError:
    uri, user, message = endpoint.uri, endpoint.username, error.message or ""
    match (error.code or "").rpartition(".")[2]:
        case "Unauthorized" if endpoint.password is None:
            return LoginError(f"{uri} asks for a login: set NEO4J_USERNAME and NEO4J_PASSWORD.")
        case "Unauthorized":
            return LoginError(f"{uri} refused the login of {user}: check NEO4J_USERNAME and NEO4J_PASSWORD.")
        case "AuthenticationRateLimit":
            return LoginError(
                f"{uri} refused the login after too many wrong passwords: check NEO4J_PASSWORD, and wait."
            )
        case "CredentialsExpired":
            return LoginError(f"{uri} wants {user} to choose a new password first. Do that in Browser or cypher-shell.")
        case "DatabaseNotFound":
            named = f"database {endpoint.database!r}" if endpoint.database else f"home database for {user}"
            return StoreError(f"{uri} has no {named}. Set NEO4J_DATABASE to one that `SHOW DATABASES` lists.")
        case "ForbiddenOnReadOnlyDatabase" | "WriteOnReadOnlyAccessDatabase":
            return ForbiddenError(f"The database at {uri} is read-only, and this command writes.")
        case "NotALeader":
            return StoreError(f"{uri} is a member of a cluster that takes no writes. Use a neo4j:// address.")
        case "Forbidden":
            return ForbiddenError(f"The user {user} {_lacking_right(message)} Neo4j at {uri} says: {message}")
        case "ConstraintValidationFailed" if label := re.search(rf"label `?({'|'.join(PLAIN_LABELS)})\b", message):
            return CollisionError(label[1], message)
    return StoreError(f"Neo4j at {uri} reports: {message}")


def _lacking_right(message: str) -> str:
    if re.match(r"(?i)schema operation|show \w*(index|constraint)", message):
        return "may not manage indexes and constraints, which takes the role `architect`."
    if re.match(r"(?i)access |database access", message):
        return "may not use this database."
    return "may not write to this database. Ask for the role `architect`, which may also make okbgraph's indexes."
