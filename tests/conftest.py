"""A real Neo4j for the tests: a local server, or a container with OKBGRAPH_TEST_SERVER=docker."""

import os
import warnings
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

import pytest

from okbgraph.core.report import Report
from okbgraph.server import configuration
from okbgraph.server.endpoint import Endpoint
from okbgraph.store.local_server import local_server

# Workers take whole files in order, so the long ones go first and the run does not end with one worker idle.
LONGEST = ["test_crashes", "test_lifecycle", "test_docs", "test_state_machine", "test_workers", "test_notebooks"]


def pytest_collection_modifyitems(items):
    def rank(item):
        return LONGEST.index(item.path.stem) if item.path.stem in LONGEST else len(LONGEST)

    items.sort(key=rank)


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_database():
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("NEO4J_") or name == "OKBGRAPH_STORE":
                patch.delenv(name)
        yield


@pytest.fixture(scope="session")
def store_folder(tmp_path_factory):
    """That of the tests' local server, or None with a container. OKBGRAPH_TEST_STORE's server stays up afterwards."""
    if folder := os.environ.get("OKBGRAPH_TEST_STORE"):
        yield Path(folder)
    elif _wants_container():
        yield None
    else:
        server = local_server(folder := tmp_path_factory.mktemp("store"), Report(quiet=True))
        try:
            with pytest.MonkeyPatch.context() as patch:
                # Every test empties the graph, and Neo4j would plan all queries anew each time its statistics change.
                patch.setitem(configuration._FIXED, "dbms.cypher.min_replan_interval", "1h")
                server.start(heap="768m", page_cache="256m", idle_minutes=30)
            yield folder
        finally:
            server.stop()


@pytest.fixture(scope="session")
def endpoint(store_folder):
    """One server for the whole run."""
    with nullcontext(local_server(store_folder, Report(quiet=True)).start()) if store_folder else _container() as found:
        yield found


@pytest.fixture(scope="session")
def empty():
    """A function that deletes all of a graph's nodes, for fixtures of a wider scope than `graph`."""

    def delete_nodes(graph):
        with graph.session() as session:
            session.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS").consume()

    return delete_nodes


@pytest.fixture
def graph(endpoint, empty):
    """A connection to the server, which has been emptied of nodes. Indexes stay."""
    from okbgraph.store.graph import Graph

    with closing(Graph(endpoint)) as graph:
        empty(graph)
        yield graph


@pytest.fixture
def kb(endpoint, graph):
    """The Python API on the emptied server."""
    import okbgraph

    with okbgraph.open(uri=endpoint.uri, username=endpoint.username, password=endpoint.password) as kb:
        yield kb


@contextmanager
def _container():
    from testcontainers.neo4j import Neo4jContainer

    with Neo4jContainer("neo4j:5.26-community") as container:
        yield Endpoint(container.get_connection_url(), container.username, container.password)


def _wants_container():
    if os.environ.get("OKBGRAPH_TEST_SERVER") != "docker":
        return False
    import docker

    try:
        with closing(docker.from_env()) as client:
            return client.ping()
    except (docker.errors.DockerException, OSError):
        warnings.warn("No Docker engine answers, so the tests use the local server.", stacklevel=1)
        return False
