"""The local server, with the means to query it while it starts."""

from contextlib import closing
from pathlib import Path

from okbgraph.core.report import Report
from okbgraph.server import LocalServer
from okbgraph.server.endpoint import Ask, Endpoint


def local_server(folder: Path, report: Report) -> LocalServer:
    return LocalServer(folder, report, _load_driver)


def _load_driver() -> Ask:
    from okbgraph.store.graph import Graph

    def ask(endpoint: Endpoint, query: str) -> None:
        with closing(Graph(endpoint)) as graph:
            graph.write(query)

    return ask
