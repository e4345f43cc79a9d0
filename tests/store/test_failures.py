"""Each way in which a server can be unfit has a message of its own."""

import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import closing, contextmanager, suppress
from dataclasses import replace

import pytest
from neo4j.exceptions import Neo4jError

from okbgraph import StoreError
from okbgraph.server.endpoint import Endpoint
from okbgraph.store.connection import check_version
from okbgraph.store.failures import explained
from okbgraph.store.graph import Graph


@contextmanager
def listening(answer):
    """The address of a server on loopback that calls `answer` with each connection."""

    def serve():
        with suppress(OSError):
            while True:
                with server.accept()[0] as connection, suppress(OSError):
                    answer(connection)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        yield f"127.0.0.1:{server.getsockname()[1]}"


def ping(endpoint):
    with closing(Graph(endpoint)) as graph:
        graph.read("local/ping")


def as_neo4j_4_4(connection):
    connection.recv(20)
    connection.sendall(bytes([0, 0, 4, 4]))
    success = b"\xb1\x70\xa1\x86server\x8cNeo4j/4.4.48"
    while connection.recv(4096):
        connection.sendall(len(success).to_bytes(2) + success + b"\0\0")


def answering(data):
    return lambda connection: (connection.recv(4096), connection.sendall(data))


@pytest.mark.parametrize(
    ("scheme", "answer", "message"),
    [
        ("bolt", as_neo4j_4_4, r"runs Neo4j 4\.4\.48.*5\.26 or later"),
        ("bolt", answering(bytes(4)), r"too old.*5\.26 or later"),
        ("neo4j", answering(b"HTTP/1.1 400 Bad Request\r\n\r\n"), "Bolt port"),
        ("neo4j", answering(b""), r"requires encryption.*neo4j\+s://"),
        ("bolt+s", answering(b"not encrypted"), "did not agree to encrypt.*bolt://"),
    ],
)
def test_a_server_of_another_kind(scheme, answer, message):
    with listening(answer) as address, pytest.raises(StoreError, match=message):
        ping(Endpoint(f"{scheme}://{address}", "neo4j", "secret"))


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
@pytest.mark.parametrize("protocol", ["bolt", "neo4j"])
def test_a_certificate_that_nobody_vouches_for(tmp_path, protocol):
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out certificate"
    subprocess.run(request.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate", tmp_path / "key")
    with (
        listening(lambda connection: context.wrap_socket(connection, server_side=True).close()) as address,
        pytest.raises(StoreError, match=rf"certificate.*self.signed.*{protocol}\+ssc://"),
    ):
        ping(Endpoint(f"{protocol}+s://{address}", "neo4j", "secret"))


@pytest.mark.parametrize("protocol", ["bolt", "neo4j"])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"username": "nobody"}, "refused the login"),
        ({"password": None}, "asks for a login"),
        ({"database": "absent"}, "no database 'absent'.*NEO4J_DATABASE"),
    ],
)
def test_a_wrong_login_or_database(endpoint, protocol, change, message):
    with pytest.raises(StoreError, match=message):
        ping(replace(endpoint, uri=endpoint.uri.replace("bolt", protocol), **change))


@pytest.mark.parametrize(
    ("said", "message"),
    [
        ("Schema operation 'create_constraint' on database 'neo4j' is not allowed for user 'a'.", "manage indexes"),
        ("Create node with labels 'OkbStore' on database 'neo4j' is not allowed for user 'a'.", "may not write"),
        ("ACCESS on database 'neo4j' is not allowed for user 'a'.", "may not use this database"),
    ],
)
def test_a_missing_privilege(said, message):
    """Neo4j Community has no roles, so the refusal is made here."""

    class Refusal(Neo4jError):
        code, message = "Neo.ClientError.Security.Forbidden", said

    with pytest.raises(StoreError, match=message), explained(Endpoint("bolt://127.0.0.1", "a", "secret")):
        raise Refusal


def test_versions_are_compared_as_numbers():
    for agent in ("Neo4j/5.26.0", "Neo4j/5.27-aura", "Neo4j/2025.01.0"):
        check_version("there", agent)
    with pytest.raises(StoreError, match=r"5\.9\.0"):
        check_version("there", "Neo4j/5.9.0")
